package markdown

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/render/internal/typeset"
)

// Inline converts one line, such as an axis label, in which only $…$ and \$ are special.
func Inline(name, source string) (doc.Text, error) {
	var line doc.Text
	for rest := []byte(source); len(rest) > 0; {
		tex, length := inlineFormula(rest)
		switch {
		case length > 0:
			if err := check(tex); err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			line = append(line, doc.Span{Math: tex})
		case bytes.HasPrefix(rest, []byte(`\$`)):
			line, length = appendSpan(line, doc.Span{Text: "$"}), 2
		default:
			if length = bytes.IndexAny(rest[1:], `$\`) + 1; length == 0 {
				length = len(rest)
			}
			line = appendSpan(line, doc.Span{Text: string(rest[:length])})
		}
		rest = rest[length:]
	}
	return line, nil
}

func check(tex string) error {
	if err := typeset.Check(tex); err != nil {
		const shown = 60
		if runes := []rune(tex); len(runes) > shown {
			tex = string(runes[:shown]) + "…"
		}
		return fmt.Errorf("in $%s$, %w\n  hint: if this is not mathematics, write each dollar sign as \\$", tex, err)
	}
	return nil
}

// inlineFormula reads $…$ at the start of the source, and returns a length of 0 if there is none. So that
// prices stay text, no space may stand just inside either sign, and no digit just after the second.
func inlineFormula(source []byte) (tex string, length int) {
	if len(source) < 3 || source[0] != '$' || util.IsSpace(source[1]) {
		return "", 0
	}
	end := unescapedIndex(source, 1, "$")
	if end <= 1 || util.IsSpace(source[end-1]) || end+1 < len(source) && util.IsNumeric(source[end+1]) || bytes.ContainsRune(source[:end], '`') {
		return "", 0
	}
	return oneLine(source[1:end]), end + 1
}

func displayFormula(source []byte) (tex string, length int) {
	end := unescapedIndex(source, 2, "$$")
	if end < 0 || util.IsBlank(source[2:end]) {
		return "", 0
	}
	return oneLine(bytes.TrimSpace(source[2:end])), end + 2
}

func oneLine(tex []byte) string { return strings.ReplaceAll(string(tex), "\n", " ") }

func unescapedIndex(source []byte, from int, sign string) int {
	for i := from; i < len(source); i++ {
		if source[i] == '\\' {
			i++
		} else if bytes.HasPrefix(source[i:], []byte(sign)) {
			return i
		}
	}
	return -1
}

// formula is mathematics in goldmark's tree. Its TeX is empty for a $$ that is never closed.
type formula struct {
	ast.BaseInline
	tex     string
	display bool
	offset  int
}

var formulaKind = ast.NewNodeKind("Formula")

func (*formula) Kind() ast.NodeKind { return formulaKind }

func (f *formula) Dump(source []byte, level int) { ast.DumpHelper(f, source, level, nil, nil) }

type formulaParser struct{}

func (formulaParser) Trigger() []byte { return []byte{'$'} }

func (formulaParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	line, start := block.Position()
	rest := lookAhead(block)
	block.SetPosition(line, start)
	f := &formula{display: bytes.HasPrefix(rest, []byte("$$")), offset: start.Start}
	var length int
	if f.display {
		f.tex, length = displayFormula(rest)
		length = max(length, 2)
	} else if f.tex, length = inlineFormula(rest); length == 0 {
		return nil
	}
	block.Advance(length)
	return f
}

// lookAhead returns the rest of the paragraph, or more of it than any formula can fill.
func lookAhead(block text.Reader) []byte {
	const enough = 20000
	var rest []byte
	for line, _ := block.PeekLine(); line != nil && len(rest) < enough; line, _ = block.PeekLine() {
		rest = append(rest, line[:min(len(line), enough)]...)
		block.AdvanceLine()
	}
	return rest
}

// displayParser keeps the lines of $$…$$ together, although one may start like a list or a heading.
type displayParser struct{}

func (displayParser) Trigger() []byte { return []byte{'$'} }

func leavesDisplayOpen(source []byte) bool { return bytes.Count(source, []byte("$$"))%2 == 1 }

func (displayParser) Open(_ ast.Node, reader text.Reader, context parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	if !bytes.HasPrefix(bytes.TrimSpace(line), []byte("$$")) || !leavesDisplayOpen(line) {
		return nil, parser.NoChildren
	}
	if above, ok := context.LastOpenedBlock().Node.(*ast.Paragraph); ok && leavesDisplayOpen(above.Lines().Value(reader.Source())) {
		return nil, parser.NoChildren
	}
	node := ast.NewTextBlock()
	node.Lines().Append(segment.TrimLeftSpace(reader.Source()))
	reader.AdvanceToEOL()
	return node, parser.NoChildren
}

func (displayParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	line, segment := reader.PeekLine()
	if util.IsBlank(line) || !leavesDisplayOpen(node.Lines().Value(reader.Source())) {
		return parser.Close
	}
	node.Lines().Append(segment.TrimLeftSpace(reader.Source()))
	reader.AdvanceToEOL()
	return parser.Continue | parser.NoChildren
}

func (displayParser) Close(ast.Node, text.Reader, parser.Context) {}
func (displayParser) CanInterruptParagraph() bool                 { return true }
func (displayParser) CanAcceptIndentedLine() bool                 { return false }
