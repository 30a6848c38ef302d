"""Units, their kinds, and tension and compression."""

import itertools

import pint
import pytest

from grader.marking.reading import Unreadable, read_number
from problem_bank.units import ATOMS, MPa, kN, mm, one, percent, unit_named

#: Expected unit -> what 5 of the typed unit is in it -> ways to type that unit.
SPELLINGS = {
    "kN": {
        5: ["KN", "kn", "Kn", "k N", "kilonewton", "Kilo-Newtons", "kNs", "(kN)", r"\text{kN}", "ｋＮ"],
        5e3: ["MN", "Mn", "meganewtons"],
        5e-3: ["n", "Newtons", "kg m/s2", "kgms^-2"],
        5e-6: ["mN"],
        0.0222411: ["lb", "lbs", "lbf", "lb_f", "LBS.", "pounds", "pounds-force"],
        22.2411: ["kip", "Kips", "klbf"],
    },
    "kN·m": {
        5: ["knm", "KNM", "KNm", "kNM", "KN.M", "k Nm", "kN x m", "kN×m", "kN - m", "mkN",
            "kilonewton-meters"],
        5e3: ["MNm", "MN m"],
        5e-3: ["Nm", "NM", "m·N", "m N", "M N", "newton metres", "kNmm", "knmm"],
        5e-6: ["Nmm", "nmm", "NMM", "N⋅mm", "mNm"],
        0.00677909: ["ft-lb", "lb·ft", "ftlb", "lbft", "ft.lbs.", "lbf ft", "foot-pounds"],
        6.77909: ["kip-ft", "kipft", "k-ft", "K-FT", "ft-k", "kft", "ft kips"],
        0.564924: ["kip in", "inch-kips", "k·in."],
    },
    "MPa": {
        5: [
            "Mpa", "MPA", "M Pa", "㎫", "megapascals", "N mm-2", "Nmm^-2", "N·mm⁻²", "N/MM2", "N/mm**2",
            "N/(mm^2)", "N / mm ^ {2}", "N/mm/mm", "N/sq mm", "N/sq.mm", "newtons per square millimetre",
            "N per mm squared", "MN/m2",
        ],
        5e3: ["Gpa", "gpa", "kN/mm2"],
        5e-3: ["KPA", "kN/m²", "kNm-2"],
        5e-9: ["mPa"],
        0.0344738: ["PSI", "lb/in2", "lbs per sq. in.", "pounds per square inch"],
        0.000239401: ["psf", "lb/sqft"],
    },
    "kN/m": {5: ["kN per m", "kN m^-1", "kNm⁻¹", "N/mm", "kn/M"],
             0.0729695: ["plf"], 72.9695: ["klf", "k/ft"]},
    "kN/m³": {0.785437: ["pcf", "lb/cu ft"], 5: ["kN per cubic metre"]},
    "kN·m²": {5: ["kNm2", "kN.m^2", "knm²"], 5e-9: ["Nmm2"]},
    "mm": {
        5: ["MM", "millimeters", "Millimetres", "㎜"],
        5e3: ["M", "Metres"],
        5e-3: ["um", "microns", "micrometres", r"\mu m"],
        5e-6: ["nm"],
        127: ['"', "″", "”", "''", "in.", "inches"],
        1524: ["'", "’", "feet", "FT"],
    },
    "mm²": {5: ["mm^2", "sq mm", "sqmm", "mm 2", "㎟"], 5e6: ["square metres", "m sq", "sq. m"]},
    "mm⁴": {5e4: ["cm^4", "cm to the fourth", "(cm)^4", "cm^(4)"]},
    "mm⁻¹": {5: ["1/mm", "/mm", "per mm", "mm-1", "(1/mm)", "rad/mm"], 5e-3: ["1 / m"], 5e-6: ["mrad/m"]},
    "mrad/m": {5e6: ["1/mm"], 5: ["1/km"]},
    "°": {5: ["º", "˚", "deg", "Deg.", "degrees", "^o", r"^\circ"], 286.479: ["rads", "radians"]},
    "°C⁻¹": {5: ["/°C", "/ºC", "1/K", "/degC", "per degree Celsius", "℃⁻¹", "/C"], 9: ["/°F"],
             5e-6: ["µm/m°C", "µm/(m·K)", "µm/m/K", "µε/°C"]},
    "µε": {5: ["microstrain", "micro-strain", "µ", "με", "ue", "µm/m", "μin/in"], 5e3: ["mm/m", "‰"],
           5e4: ["%", "per cent"], 5e6: ["mm/mm", "strain"]},
    "m/s": {5: ["ms-1", "ms⁻¹", "m/sec"], 1.388889: ["km/h", "km/hr", "kph"], 2.2352: ["mph"]},
    "s": {5e-3: ["ms", "msec", "milliseconds"], 5: ["sec", "secs", "S"]},
    "kg": {5: ["Kg", "kgs", "kilograms"], 5e3: ["t", "T", "tonnes", "Mg", "kN s2/m"],
           2.267962: ["lb", "lbm"]},
    "kg/m³": {5: ["kg/m3", "kgm-3"], 5e3: ["g/cc"], 80.0923: ["pcf"]},
    "N·s/m": {5: ["N·s/m", "Ns/m", "Nsm-1", "N/(m/s)", "kg/s"], 5e3: ["kNs/m"], 875.634: ["lbs/in"]},
    "Hz": {5: ["HZ", "hertz", "1/s", "s^-1", "cycles per second", "cps"], 1 / 12: ["rpm"]},
    "rad/s": {5: ["rad/sec", "rads/s", "rads-1", "radians per second", "1/s", "s⁻¹"]},
    "J": {5: ["joules", "Nm", "kN·mm"], 5e-3: ["N mm", "mJ"]},
    "MJ/m³": {5: ["MJ/m³", "MJ/m^3", "MPa", "N·mm/mm³"], 5e-3: ["kJ/m3"]},
}  # fmt: skip


@pytest.mark.parametrize(
    ("symbol", "number", "typed"),
    [
        (symbol, number, typed)
        for symbol, sizes in SPELLINGS.items()
        for number, spellings in sizes.items()
        for typed in spellings
    ],
)
def test_spellings(symbol, number, typed):
    expected = unit_named(symbol)
    for gap in [" "] if typed[0] == "1" else [" ", ""]:
        assert read_number(f"5{gap}{typed}", expected).value / expected == pytest.approx(number, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "symbol", "message"),
    [
        ("5 kN·m", "kN", "kN·m is a moment, but this asks for a force, such as kN."),
        ("5 kg", "kN", "kg is a mass, but this asks for a force"),
        ("5 t", "kN", "t is a mass"),
        ("5 kJ", "kN·m", "kJ is an energy, but this asks for a moment"),
        ("5 MJ/m3", "MPa", "MJ/m³ is an energy per volume, but this asks for a stress"),
        ("5 rad/s", "Hz", "rad/s is an angular frequency"),
        ("5 Hz", "rad/s", "Hz is a frequency in cycles"),
        ("5 %", "rad", "% is a ratio, but this asks for an angle"),
        ("5°", "", "° is an angle, but this asks for a plain number"),
        ("5 nm", "kN·m", "nm is a length"),
        ("5 Nm", "mm", "N·m is a moment"),
        ("5 mN", "kN·m", "mN is a force"),
        ("5 m·N", "kN", "m·N is a moment"),
        ("5 m·s", "s", "m·s is the wrong kind of unit"),
        ("5 ms", "m·s", "ms is a time"),
        ("5 mn", "kN", "could be MN or mN"),
        ("5 mpa", "MPa", "could be MPa or mPa"),
        ("5 Mm", "mm", "for millimetres type mm"),
        ("5 mg", "kg", "milligrams"),
        ("5 tons", "kg", "several sizes"),
        ("5k", "kN", "thousands, kN or kips"),
        ("5 k/m", "kN/m", "wrong kind"),
        ("5 bananas", "kN", "“bananas” is not a unit"),
        ("5 kN/", "kN", "cannot be read as a unit"),
        ("5 (kN", "kN", "cannot be read as a unit"),
        ("5 kN)", "kN", "cannot be read as a unit"),
        ("5 kN-", "kN", "cannot be read as a unit"),
        ("5 ((GN^9)^9)^9", "kN", "cannot be read as a unit"),
        ("5 kN (C)", "kN", "leave out “(C)”"),
        ("5 T", "kN", "leave out “T”"),
        ("tension 5", "kN", "leave out “tension”"),
    ],
)
def test_refusals_name_the_cause(text, symbol, message):
    with pytest.raises(Unreadable) as refusal:
        read_number(text, unit_named(symbol))
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("symbol", "typed"),
    [(symbol, symbol) for symbol in ATOMS]
    + [(f"{force}·{length}", force + length) for force in ("N", "kN", "MN", "kip") for length in ("m", "mm")],
)
def test_a_slip_of_letter_case_never_changes_the_size(symbol, typed):
    unit = unit_named(symbol)
    for letters in itertools.product(*({c, c.swapcase()} if c.isascii() else {c} for c in typed)):
        word = "".join(letters)
        # m and M are both prefixes, so these say another size, and say it correctly.
        if word[0] != typed[0] and word[0] in "mM" and word[1:2] in tuple("NnPpJjWwΩ"):
            continue
        try:
            assert read_number(f"1 {word}", unit).value == pytest.approx(unit.factor), word
        except Unreadable:
            assert word != typed


def test_a_bare_number_is_in_the_expected_unit():
    assert read_number("12", percent)[:2] == (0.12, None)
    assert read_number("12 N", kN)[:2] == (12, unit_named("N"))


def test_a_required_unit_is_asked_for_and_never_given_away():
    with pytest.raises(Unreadable, match="needs a unit"):
        read_number("12", kN, require_unit=True)
    with pytest.raises(Unreadable, match="what kind of ratio"):
        read_number("12", percent, require_unit=True)
    with pytest.raises(Unreadable, match=r"asks for a force\.$"):
        read_number("12 m", kN, require_unit=True)
    assert read_number("500 N", kN, require_unit=True).echo == "500\u00a0N"
    assert read_number("0", kN, require_unit=True).echo == "0"
    assert read_number("1.5", one, require_unit=True).value == 1.5
    assert read_number("0.002", mm / mm, require_unit=True).value == 0.002


COMPRESSION = [
    "-250", "250C", "250 c", "250kNC", "250 kN, comp.", "250 kN in compression", "250 kN [Compressive]",
    "250 kN - COMPRESSION", "250 (kN) (C)", "250 (kN, C)", "250 (C) kN", "250 C kN", "C 250", "(C) 250 kN",
    "compression: 250", "C = 250", "compressive force of 250 kN", "F_AB = C 250", "-250 (C)", "T = -250",
    "250 000 N strut",
]  # fmt: skip
TENSION = ["250", "+250 T", "250 t", "250 kN (tensile)", "250 kN tens.", "T 250", "T = 250", "250 kN (tie)"]


@pytest.mark.parametrize("text", COMPRESSION + TENSION)
def test_axial_values(text):
    reading = read_number(text, kN, axial=True)
    value, sense = (250e3, "(tension)") if text in TENSION else (-250e3, "(compression)")
    assert reading.value == value
    assert reading.echo.endswith(sense)


def test_an_axial_stress_and_an_axial_zero():
    assert read_number("80 N/mm2 C", MPa, axial=True).value == -80
    assert read_number("-0 (T)", kN, axial=True).echo == "0\u00a0kN"


@pytest.mark.parametrize("text", ["-250 (T)", "tension -250", "+250 C", "T 250 C", "250 kN T C"])
def test_contradictions_are_refused(text):
    with pytest.raises(Unreadable, match="keep the one that you mean"):
        read_number(text, kN, axial=True)


def test_every_atom_agrees_with_pint():
    registry = pint.UnitRegistry()
    names = {
        "lb": "lbf",
        "lbm": "lb",
        "psf": "lbf/ft**2",
        "ksf": "kip/ft**2",
        "µin": "microinch",
        "h": "hour",
    }
    names |= {"°": "degree", "°C": "delta_degC", "°F": "delta_degF", "µε": "ppm", "‰": "mm/m", "rpm": "1/min"}
    names |= {"Btu": "Btu_it"}
    for atom, (factor, dimension) in ATOMS.items():
        bases = zip(("N", "mm", "s", "rad", "K", "A"), dimension, strict=True)
        base = "*".join(f"{name}**{power}" for name, power in bases)
        assert registry.Quantity(1, names.get(atom, atom)).m_as(base) == pytest.approx(factor, rel=1e-12), (
            atom
        )
