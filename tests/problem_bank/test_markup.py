import pytest

from problem_bank.markup import Run, Span, plain, runs, simple_maths, spans, symbol_latex


def test_text_splits_into_words_maths_and_bold():
    assert spans(r"Take $E$ as **\$5 $x$**.") == [
        Span("Take "), Span("E", maths=True), Span(" as "), Span("$5 ", bold=True),
        Span("x", True, True), Span("."),
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("name", "latex"),
    [("P_e", "P_{e}"), ("P1", "P_{1}"), ("F_AB", r"F_{\mathrm{AB}}"), ("tau_xy", r"\tau_{xy}"), ("jd", "jd"),
     ("DAF", r"\mathrm{DAF}"), ("f_s_allow", r"f_{s,\mathrm{allow}}"), ("lambda_", r"\lambda")],
)  # fmt: skip
def test_names_become_symbols(name, latex):
    assert symbol_latex(name) == latex


def test_a_label_has_italic_symbols_and_upright_numbers():
    assert runs(r"$\sigma_1 = -3$ mm⁴") == (
        Run("σ", italic=True), Run("1", shift="sub"), Run(" = −3"), Run(" mm"), Run("4", shift="sup"),
    )  # fmt: skip


@pytest.mark.parametrize("latex", [r"\frac{a}{b}", r"\sqrt{x}", "x_{a}^{2}", "x_{", "}", r"\nonsense"])
def test_what_needs_a_typesetter_is_not_simple(latex):
    assert simple_maths(latex) is None


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (r"$\frac{\pi^{2} E I}{L^{2}}$", "(π²EI)/L²"),
        (r"$\frac{1}{2} w L^{2}$", "(1/2)wL²"),
        (r"$\frac{(a + b)}{(c) (d)} - 1$", "(a + b)/((c)(d)) − 1"),
        (r"$x = -3\times10^{-6}\,\text{mm}^{4}$", "x = −3 × 10⁻⁶ mm⁴"),
        (r"**$30^{\circ}$**", "30°"),
        (r"$\left|-3\right| - \langle -2 + x\rangle + \min(3,\ -4)$", "|−3| − ⟨−2 + x⟩ + min (3, −4)"),
    ],
)
def test_plain_text_keeps_the_meaning(text, line):
    assert plain(text) == line
