package grid

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
	{"\xff\xfe", utf.UTF16(utf.LittleEndian, utf.UseBOM)},
	{"\xfe\xff", utf.UTF16(utf.BigEndian, utf.UseBOM)},
	{"\xef\xbb\xbf", utf.UTF8BOM},
}

// decode returns data as text, with a remark where the encoding is a guess or
// does not fit. wanted reports whether the start of a decoded file makes sense.
func decode(data []byte, name string, wanted func(string) bool) (text, remark string, err error) {
	chosen := markedEncoding(data)
	if chosen == nil {
		if name == "" {
			name, remark = guessEncoding(data, wanted)
		}
		if chosen, err = encodingNamed(name); err != nil {
			return "", "", err
		}
	}
	decoded, err := chosen.NewDecoder().Bytes(data)
	if err != nil {
		return "", "", fmt.Errorf("the text cannot be decoded: %w", err)
	}
	text = string(decoded)
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		remark = cmp.Or(remark, fmt.Sprintf("line %d holds a character that does not fit the encoding; it is shown as %c",
			strings.Count(text[:at], "\n")+1, utf8.RuneError))
	}
	return text, remark, nil
}

func markedEncoding(data []byte) encoding.Encoding {
	for _, bom := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(bom.mark)) {
			return bom.encoding
		}
	}
	return nil
}

// encodingAliases are common names that the WHATWG index lacks.
var encodingAliases = map[string]string{
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "latin-1": "latin1", "utf16": "utf-16",
}

func encodingNamed(name string) (encoding.Encoding, error) {
	found, err := htmlindex.Get(cmp.Or(encodingAliases[strings.ToLower(name)], name))
	if err != nil {
		return nil, fmt.Errorf("the encoding %q is unknown; try utf-8, utf-16 or a code page such as windows-1252", name)
	}
	return found, nil
}

func guessEncoding(data []byte, wanted func(string) bool) (name, remark string) {
	sample := data[:min(len(data), sampleBytes)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(sample)/8+4*zeros[0]:
		return "utf-16le", ""
	case zeros[0] > len(sample)/8+4*zeros[1]:
		return "utf-16be", ""
	case isMostlyUTF8(data):
		return "utf-8", ""
	}
	name = guessCodePage(sample, wanted)
	return name, fmt.Sprintf("the file does not say its encoding and is read as %s; if names look wrong, choose another", name)
}

// isMostlyUTF8 keeps a few stray bytes from garbling all other letters.
func isMostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[size:]
	}
	return good >= 2*bad
}

// language is a way to write in a code page.
type language struct {
	codePage string
	script   *unicode.RangeTable
	// common are the letters beyond ASCII that the language uses most.
	common string
}

// languages are in order of preference.
var languages = []language{
	{"windows-1252", unicode.Latin, "äöüßé"},
	{"windows-1252", unicode.Latin, "éèêàâçôîûùëïœ"},
	{"windows-1252", unicode.Latin, "áéíóúñãõçâêôàòìèº"},
	{"windows-1252", unicode.Latin, "åäöæøé"},
	{"windows-1250", unicode.Latin, "ąćęłńóśźż"},
	{"windows-1250", unicode.Latin, "áčďéěíňóřšťúůýžľôä"},
	{"windows-1250", unicode.Latin, "áéíóöőúüű"},
	{"windows-1250", unicode.Latin, "ăâîşţčćđšž"},
	{"windows-1254", unicode.Latin, "çğıöşü"},
	{"windows-1257", unicode.Latin, "ąčęėįšųūžāēīģķļņ"},
	{"windows-1251", unicode.Cyrillic, "оеаинтсрвлкмдпуяыьгзбчйі"},
	{"windows-1253", unicode.Greek, "αοιετσνηυρπκμλςάέίόήύώφ"},
	{"windows-1255", unicode.Hebrew, "יוהלארתבמשנעםדכחפקןג"},
	{"windows-1256", unicode.Arabic, "اليمونرتبةعدسفهكقجح"},
	{"shift_jis", unicode.Han, "板棚側天底背扉引出前後左右上下名長幅数材厚"},
	{"gbk", unicode.Han, "板侧顶底背门层抽屉柜面前后左右上下名长宽数材厚木"},
	{"big5", unicode.Han, "板側頂底背門層抽屜櫃面前後左右上下名長寬數材厚木"},
	{"euc-kr", unicode.Hangul, "판측상하뒷문선반서랍앞옆좌우이름길폭수량재"},
	{"macintosh", unicode.Latin, "äöüßéèêàçôáíóúñåø"},
}

// guessCodePage picks the code page in which the sample makes sense, and among
// several the one in which it looks most like a language.
func guessCodePage(sample []byte, wanted func(string) bool) string {
	best, bestScore, bestWanted := "", math.MinInt, false
	for _, language := range languages {
		page, err := encodingNamed(language.codePage)
		if err != nil {
			continue
		}
		text, err := page.NewDecoder().String(string(sample))
		if err != nil {
			continue
		}
		score, isWanted := language.score([]rune(text)), wanted(text)
		if isWanted && !bestWanted || isWanted == bestWanted && score > bestScore {
			best, bestScore, bestWanted = language.codePage, score, isWanted
		}
	}
	return best
}

// The worth of a character as evidence for a language.
const (
	unlikely = -4
	possible = 1
	likely   = 4
)

func (l language) score(text []rune) int {
	total := 0
	for i, r := range text {
		if r < utf8.RuneSelf {
			continue
		}
		before, after := ' ', ' '
		if i > 0 {
			before = text[i-1]
		}
		if i+1 < len(text) {
			after = text[i+1]
		}
		total += l.worth(before, r, after)
	}
	return total
}

func (l language) worth(before, r, after rune) int {
	isPlain := func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
	isAccented := func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsLetter(r) }
	latin, twoBytes := l.script == unicode.Latin, r >= 0x3000
	switch {
	case strings.ContainsRune("\u00a0–—‘’“”„…€", r):
		return likely
	case strings.ContainsRune("°½¼¾×²£Ø", r) && !isAccented(before) && !isAccented(after) && (!isPlain(before) || !isPlain(after)):
		return likely
	case twoBytes && r < 0x3100 && l.codePage == "shift_jis":
		return 2 * likely // kana
	case strings.ContainsRune("ךםןףץ", r):
		if unicode.IsLetter(after) || !isAccented(before) {
			return unlikely // these forms only end a word
		}
		return 2 * likely
	case !unicode.Is(l.script, r),
		unicode.IsUpper(r) && unicode.IsLower(before),
		latin && !isPlain(before) && !isPlain(after),
		!latin && (isPlain(before) || isPlain(after)):
		return unlikely
	}
	worth := possible
	if strings.ContainsRune(l.common, unicode.ToLower(r)) {
		worth = likely
	}
	if twoBytes {
		return 2*worth + possible
	}
	return worth
}
