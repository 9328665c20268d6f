package project

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

var typedLengths = []struct {
	text string
	unit Unit
	want Length
}{
	{"600", Millimetres, mm(600)}, {" 60 cm ", Inches, mm(600)}, {"600MM", Inches, mm(600)}, {"2,44 m", Millimetres, mm(2440)},
	{"2,440 m", Millimetres, mm(2440)}, {"412,5", Millimetres, mm(412.5)}, {"0,125", Inches, Inch / 8}, {".5", Centimetres, mm(5)},
	{"1,234.5", Millimetres, mm(1234.5)}, {"1.234,5", Millimetres, mm(1234.5)}, {"2\u00a0440", Millimetres, mm(2440)},
	{"1.234", Millimetres, mm(1.234)}, {"1e3", Millimetres, mm(1000)}, {"010", Millimetres, mm(10)}, {"-3.2", Millimetres, mm(-3.2)},
	{"23 5/8", Inches, 189 * Inch / 8}, {`23-5/8"`, Millimetres, 189 * Inch / 8}, {"5/8 in", Millimetres, 5 * Inch / 8},
	{"010/016", Inches, 5 * Inch / 8}, {`1' 6 1/8"`, Millimetres, 145 * Inch / 8}, {"1′-6⅛″", Millimetres, 145 * Inch / 8},
	{"8'", Millimetres, 96 * Inch}, {"8 ft 2 in", Millimetres, 98 * Inch}, {"4''", Millimetres, 4 * Inch}, {"3½", Inches, 7 * Inch / 2},
	{"1/64", Inches, Inch / 64}, {"0.001", Inches, Inch / 1000}, {"0.01", Millimetres, Millimetre / 100},
	{"0.30000000000000004", Millimetres, mm(0.3)}, {"1/3", Millimetres, mm(0.333333)},
}

func TestParseLength(t *testing.T) {
	for _, c := range typedLengths {
		if got, err := ParseLength(c.text, c.unit); got != c.want || err != nil {
			t.Errorf("%q in %s: got %d, %v; want %d", c.text, c.unit, got, err, c.want)
		}
	}
}

func TestParseLengthSaysWhatIsWrong(t *testing.T) {
	for _, text := range []string{"oak", "mm", ".", "5/0", "2 9/8", "23 5", "1'200", "1' 5 cm", "12 yards", "1.2.3", "0x10", "1_0", "--5", "1e999999999", "NaN"} {
		_, err := ParseLength(text, Millimetres)
		wantError(t, err, "is not a length")
	}
	for text, phrase := range map[string]string{" ": "enter a length", "2,440": "write 2440 or 2.440", "1e30": "longer than the limit"} {
		_, err := ParseLength(text, Millimetres)
		wantError(t, err, phrase)
	}
}

func TestFormatAndText(t *testing.T) {
	for _, c := range []struct {
		length       Length
		unit         Unit
		format, text string
	}{
		{189 * Inch / 8, Inches, "23 5/8", "23 5/8"}, {Inch / 2, Inches, "1/2", "1/2"}, {96 * Inch, Inches, "96", "96"},
		{Inch / 1000, Inches, "0.001", "0.001"}, {mm(600), Inches, "23.622", "600 mm"}, {Inch / 64, Millimetres, "0.397", "0.396875"},
		{mm(412.5), Centimetres, "41.25", "41.25"}, {0, Millimetres, "0", "0"}, {-Inch / 8, Inches, "-1/8", "-1/8"},
	} {
		if format, text := c.length.Format(c.unit), c.length.Text(c.unit); format != c.format || text != c.text {
			t.Errorf("%d in %s: got %q and %q, want %q and %q", c.length, c.unit, format, text, c.format, c.text)
		}
	}
}

func TestTextParsesBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		step := rapid.SampledFrom([]Length{1, 127, Inch / 128, Inch / 1000, Millimetre / 100}).Draw(t, "step")
		length := step * Length(rapid.Int64Range(-int64(MaxLength/step), int64(MaxLength/step)).Draw(t, "steps"))
		for _, unit := range units {
			if got, err := ParseLength(length.Text(unit), unit); got != length || err != nil {
				t.Fatalf("%q gives %d, %v; want %d", length.Text(unit), got, err, length)
			}
		}
	})
}

func TestAmountsAndQuantities(t *testing.T) {
	for text, want := range map[string]string{"40": "40", "12,50": "12.5", "1,250.00": "1250", "0": "0", "1/3": "0.333333333333", "1e-07": "0.0000001"} {
		if got, err := ParseAmount(text); got.String() != want || err != nil {
			t.Errorf("amount %q: got %v, %v; want %s", text, got, err, want)
		}
	}
	for text, want := range map[string]Quantity{"3": 3, "0": 0, "2.0": 2, "20,000": 20000, "Unlimited": Unlimited} {
		if got, err := ParseQuantity(text); got != want || err != nil {
			t.Errorf("quantity %q: got %v, %v; want %v", text, got, err, want)
		}
	}
	for text, phrase := range map[string]string{"-1": "not a whole number", "2.5": "not a whole number", "1e30": "limit", "1.000": "two ways"} {
		_, err := ParseQuantity(text)
		wantError(t, err, phrase)
	}
	_, err := ParseAmount("-4")
	wantError(t, err, "zero or more")
	if got := NewAmount(big.NewRat(5, 4)).Times(3).Add(*amount("0.25")).String(); got != "4" {
		t.Errorf("got %s, want 4", got)
	}
}

func FuzzParseLength(f *testing.F) {
	for _, c := range typedLengths {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, unit := range units {
			if length, err := ParseLength(text, unit); err == nil && must(ParseLength(length.Text(unit), unit)) != length {
				t.Errorf("%q does not survive as %q", text, length.Text(unit))
			}
		}
		if a, err := ParseAmount(text); err == nil && a.Compare(Amount{}) < 0 {
			t.Errorf("%q is the amount %v", text, a)
		}
		if q, err := ParseQuantity(text); err == nil && must(ParseQuantity(q.String())) != q {
			t.Errorf("%q does not survive as %q", text, q)
		}
	})
}
