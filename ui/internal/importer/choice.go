package importer

import (
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
)

// option is an entry of a choice.
type option[T comparable] struct {
	label string
	value T
}

// choice is a drop-down list of values. It starts on the first.
type choice[T comparable] struct {
	*widget.Select
	options []option[T]
}

func newChoice[T comparable](options []option[T], onChosen func(T)) *choice[T] {
	c := &choice[T]{Select: widget.NewSelect(nil, nil), options: options}
	for _, o := range options {
		c.Options = append(c.Options, o.label)
		// A Select is as wide as its placeholder.
		if len(o.label) > len(c.PlaceHolder) {
			c.PlaceHolder = o.label
		}
	}
	c.Selected = options[0].label
	c.OnChanged = func(string) { onChosen(options[c.SelectedIndex()].value) }
	return c
}

// show selects a value without reporting it as chosen.
func (c *choice[T]) show(value T) {
	for _, o := range c.options {
		if o.value == value {
			c.Selected = o.label
		}
	}
	c.Refresh()
}

var (
	units = []option[project.Unit]{
		{"millimetres", project.Millimetres}, {"centimetres", project.Centimetres}, {"inches", project.Inches},
	}
	decimalMarks = []option[string]{{"automatic", ""}, {"point (1.5)", "."}, {"comma (1,5)", ","}}
	encodings    = []option[string]{
		{"automatic", ""}, {"UTF-8", "utf-8"}, {"UTF-16", "utf-16"},
		{"Western", "windows-1252"}, {"Western (Mac)", "macintosh"}, {"Central European", "windows-1250"},
		{"Baltic", "windows-1257"}, {"Turkish", "windows-1254"}, {"Cyrillic", "windows-1251"}, {"Greek", "windows-1253"},
		{"Hebrew", "windows-1255"}, {"Arabic", "windows-1256"}, {"Vietnamese", "windows-1258"}, {"Thai", "windows-874"},
		{"Japanese", "shift_jis"}, {"Korean", "euc-kr"}, {"Chinese (GBK)", "gbk"}, {"Chinese (Big5)", "big5"},
	}
)
