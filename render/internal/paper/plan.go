package paper

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"knotwise/project"
	"knotwise/render/internal/figure"
	"knotwise/render/internal/surface"
	"knotwise/render/internal/words"
)

// Plan is a checked plan, and how to print it.
type Plan struct {
	Job          *project.Job
	Plan         *project.Plan
	PhotoOpacity float64
}

// WritePDF writes the summary, then each sheet from the top of a new page.
func (p Plan) WritePDF(w io.Writer, size Size) error {
	pdf := surface.NewPDF(words.Title(p.Job), size.Width, size.Height)
	f := &flow{to: pdf, area: surface.Box{Left: margin, Top: margin, Right: size.Width - margin, Bottom: size.Height - margin - 12}}
	var topic string
	var topics []string
	f.turn = func() {
		pdf.AddPage()
		if len(topics) > 0 && topics[len(topics)-1] == topic {
			f.paragraph(topic+", continued", boldFont)
			f.y += 3
		}
		topics = append(topics, topic)
	}
	topic = "Summary"
	f.newPage()
	p.summary(f)
	for i := range p.Plan.Sheets {
		topic = fmt.Sprintf("Sheet %d", i+1)
		f.newPage()
		page := p.sheetPage(f, i)
		page.heading()
		page.layout(0.5 * f.area.Height())
		page.legend()
		page.sequence(len(page.Tree.Steps))
		page.tree()
	}
	pdf.EachPage(func(page, pages int) {
		y := size.Height - margin + 4
		f.text(f.area.Left, y, noteFont.Shorten(words.Title(p.Job), 0.6*f.area.Width()), noteFont)
		f.textTo(f.area.Right, y, words.Join(topics[page-1], fmt.Sprintf("page %d of %d", page, pages)), noteFont)
	})
	return pdf.Output(w)
}

func (p Plan) summary(f *flow) {
	summary := words.Summarize(p.Job, p.Plan)
	f.paragraph(words.Title(p.Job), titleFont)
	verdict := p.Plan.Verdict(p.Job)
	f.paragraph(strings.ToUpper(verdict[:1])+verdict[1:], sectionFont)
	f.paragraph(words.Saw(p.Job), bodyFont)
	f.y += 10
	f.figures(summary.Figures)
	for _, list := range summary.Lists {
		f.table(list)
	}
	f.table(p.sheetList())
	f.table(p.partList())
}

// figures sets the headline numbers in a band.
func (f *flow) figures(figures []words.Figure) {
	f.to.Outline(surface.At(f.area.Left, f.y, f.area.Width(), 42), rulePen)
	font, spare := headingFont, 0.0
	width := func(number words.Figure) float64 {
		return max(font.Width(number.Value), noteFont.Width(number.Caption))
	}
	for ; font.Size > 5; font.Size-- {
		spare = f.area.Width()
		for _, number := range figures {
			spare -= width(number)
		}
		if spare /= float64(len(figures)); spare >= cellGap {
			break
		}
	}
	x := f.area.Left
	for _, number := range figures {
		middle := x + (width(number)+spare)/2
		surface.Centre(f.to, surface.Point{X: middle, Y: f.y + 15}, number.Value, font)
		surface.Centre(f.to, surface.Point{X: middle, Y: f.y + 31}, number.Caption, noteFont)
		x += width(number) + spare
	}
	f.y += 46
}

func yield(job *project.Job, sheet project.Sheet) string {
	used, stock := 0.0, job.Stock[sheet.Stock]
	for _, placement := range sheet.Parts {
		r := job.Box(placement)
		used += float64(r.Length) * float64(r.Width)
	}
	return words.Percent(used / (float64(stock.Length) * float64(stock.Width)))
}

func (p Plan) sheetList() words.List {
	list := words.List{Title: "Sheets", Columns: []words.Column{
		{Heading: "Sheet"}, {Heading: "Stock"}, {Heading: "Material"}, {Heading: "Size"},
		{Heading: "Times to cut", Figures: true}, {Heading: "Parts on each", Figures: true}, {Heading: "Yield", Figures: true},
	}}
	for i, sheet := range p.Plan.Sheets {
		list.Add(-1, strconv.Itoa(i+1), words.Stock(p.Job, sheet.Stock), words.Name(p.Job.Stock[sheet.Stock].Material),
			words.StockSize(p.Job, sheet.Stock), strconv.Itoa(sheet.Count), strconv.Itoa(len(sheet.Parts)), yield(p.Job, sheet))
	}
	list.DropEmpty()
	return list
}

// partList says where each part is found.
func (p Plan) partList() words.List {
	const mostSheets = 12
	copies, sheets := make([]int, len(p.Job.Parts)), make([][]string, len(p.Job.Parts))
	for i, sheet := range p.Plan.Sheets {
		for _, kind := range kindsOn(sheet) {
			copies[kind.row] += kind.copies * sheet.Count
			sheets[kind.row] = append(sheets[kind.row], strconv.Itoa(i+1))
		}
	}
	list := words.List{Title: "Parts", Columns: []words.Column{
		{Heading: "Part"}, {Heading: "Cut size (" + words.Unit(p.Job) + ")"}, {Heading: "Finished"}, {Heading: "Material"},
		{Heading: "Banding"}, {Heading: "Copies", Figures: true}, {Heading: "On sheets"},
	}}
	for row, part := range p.Job.Parts {
		if copies[row] == 0 {
			continue
		}
		where := strings.Join(sheets[row][:min(len(sheets[row]), mostSheets)], ", ")
		if more := len(sheets[row]) - mostSheets; more > 0 {
			where += fmt.Sprintf(" and %d more", more)
		}
		list.Add(row, words.Part(p.Job, row), words.CutSize(p.Job, row), finishedSize(p.Job, part), words.Name(part.Material),
			words.Banding(p.Job, part), strconv.Itoa(copies[row]), where)
	}
	list.DropEmpty()
	return list
}

// finishedSize returns nothing where it is the size to saw.
func finishedSize(job *project.Job, part project.Part) string {
	if length, width := part.CutSize(); length == part.Length && width == part.Width {
		return ""
	}
	return words.Size(job, part.Length, part.Width)
}

func (p Plan) look() figure.Look {
	return figure.Look{Palette: figure.Paper, Text: 9, SmallText: 5, Line: 0.5, Leaders: 60, Outlined: true, PhotoOpacity: p.PhotoOpacity}
}
