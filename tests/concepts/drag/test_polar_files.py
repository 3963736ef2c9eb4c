"""Polars as programs and people save them. All the numbers are invented."""

import pickle

import numpy as np
import pytest

from dragkite.concepts.drag import polar
from dragkite.core.errors import InputError


def parabola(lift):
    return 0.008 + 0.01 * lift**2


ROWS = [(10 * lift - 2, lift, parabola(lift)) for lift in (-0.6, -0.4, -0.1, 0.1, 0.5, 0.6, 0.9, 1.2, 1.4)]
STALLED = [(-30, -0.8, 0.5), (-10, -0.5, 0.06), (14, 1.3, 0.06), (18, 0.9, 0.2), (40, 1.5, 0.9), (180, 0, 0.007)]
PREAMBLE = " Calculated polar for: Mine\n\n 1 1 Reynolds number fixed\n\n Mach = 0.000  Re = 2.000 e 6\n\n"
XFOIL = PREAMBLE + "  alpha    CL        CD       CDp       CM     Top_Xtr  Bot_Xtr\n ------ ------ ------"
XFLR5 = PREAMBLE + "  alpha     CL        CD       CDp       Cm    Top Xtr Bot Xtr\n ------ ------ ------"
FIXED = "{0:8.3f}{1:9.4f}{2:10.5f}   0.00100  -0.0500   0.5000"


def table(rows, header="alpha,CL,CD", row="{0},{1},{2}"):
    return "\n".join([header, *(row.format(*one) for one in rows)])


@pytest.mark.parametrize(
    "text",
    [
        table(ROWS, XFOIL, FIXED + "   0.9000"),
        table(ROWS, XFOIL, FIXED + "*********"),
        table(ROWS, XFLR5, FIXED + "  0.9000  0.0000  0.0000  0.0000"),
        table(ROWS, PREAMBLE + "alpha,CL,CD,CDp,Cm,Top Xtr", "{0:.3f}, {1:.4f}, {2:.5f}, 0.001, 0.0, 0.5, 0.0, 0.2"),
        table(ROWS, "Max Cl/Cd,55.5\nMax Cl/Cd alpha,7\n\nAlpha,Cl,Cd,Cdp", "{0},{1},{2},0.001"),
        table(ROWS, "CDp;Drag coefficient [-];c_l;CL/CD", "0.001;{2};{1};5").replace(".", ","),
        table((ROWS + STALLED + ROWS)[::-1]),
        table(STALLED[:-1] + ROWS + ROWS, "cl,cd", "{1},{2}"),
    ],
)
def test_samples_of_a_parabola_give_the_parabola_between_the_stalls(text):
    found = pickle.loads(pickle.dumps(polar.read(text)))
    lift = np.linspace(-0.6, 1.4, 101)
    assert (found.lowest, found.highest) == (-0.6, 1.4)
    assert found.drag(lift) == pytest.approx(parabola(lift), rel=1e-12)
    assert found.drag(0.0) == pytest.approx(0.008)


def test_a_small_dip_of_lift_is_no_stall():
    assert polar.read(table([*ROWS, (4.5, 0.58, 0.014)])).highest == 1.4


def test_a_hump_of_drag_is_kept_without_angles():
    points = [(0, 0.01), (0.3, 0.02), (0.6, 0.025), (0.9, 0.018), (1.2, 0.03), (1.1, 0.08)]
    found = polar.read(table(points, "CL,CD", "{0},{1}"))
    assert list(zip(found.lifts, found.drags, strict=True)) == points[:-1]


def test_the_edge_of_a_drag_bucket_does_not_ring():
    drags = (0.005, 0.005, 0.005, 0.012, 0.0121, 0.02)
    found = polar.Polar((0, 0.3, 0.6, 0.65, 1, 1.3), drags).drag(np.linspace(0, 1.3, 500))
    assert np.diff(found).min() > -1e-15


def test_drag_follows_the_tangent_beyond_the_ends_but_never_falls():
    assert polar.read(table(ROWS)).drag(np.array([-1.6, 2.4])) == pytest.approx([0.0116 + 0.012, 0.0276 + 0.028])
    assert polar.read(table(ROWS[4:])).drag(-100) == pytest.approx(parabola(0.5))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table(ROWS[:3]), "too few points"),
        (table([(-a, cl, cd) for a, cl, cd in ROWS]), "too few points on which lift rises"),
        (table(ROWS, row="{0},{1},0.0"), "line 2: .* inviscid"),
        (table([(a, cl, cd * 1e4) for a, cl, cd in ROWS]), "counts"),
        (table([(a, cl, cd / 100) for a, cl, cd in ROWS]), "implausibly low"),
        (table([(a, cl * 100, cd) for a, cl, cd in ROWS]), "line 10: a lift coefficient of 140"),
        (table(ROWS, "alpha,CL,CDp"), "no header"),
        (table(ROWS, XFOIL, FIXED + " 0.9") * 2, "a second table"),
        (table(ROWS + [(a, cl, cd * 1.2) for a, cl, cd in ROWS]), "several polars"),
        (table(ROWS + [(a + 0.5, cl + 0.05, cd * 1.5) for a, cl, cd in ROWS], "cl,cd", "{1},{2}"), "several polars"),
        (table(ROWS, "alpha CL CD", "{0} {1} {2}") + "\n 20.000   1.1000**********", "line 11: .* overflowed"),
        (table(ROWS, "alpha, CL, CDi, CDv, CD, Cl", "{0},{1},0.01,0.01,{2},0"), "whole wing"),
        (table(ROWS, "alpha CL ICd PCd TCd", "{0} {1} 0.01 0.01 {2}"), "whole wing"),
    ],
)
def test_an_unusable_polar_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        polar.read(text)
