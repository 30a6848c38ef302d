from problem_bank.figures._canvas.layout import text_width


def test_markup_takes_no_width_and_scripts_take_less():
    assert text_width("$P$") == text_width("P") < text_width("$P_e$") < text_width("Pe")
