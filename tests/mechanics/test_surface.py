import numpy as np
import pytest
from shapely import Polygon as Exact

from kokoh_mechanics.concrete import Ceiling, Flange, StrainModel, StressBlock, Surface
from kokoh_mechanics.roots import find_roots
from kokoh_mechanics.shapes import Circle
from support import INCH, KIP, KIP_FT, KSI, beam, column

SECTIONS = {
    "column": column(),
    "blade": column(b=250, h=900, bars="4D16"),
    "circle": column(diameter=500, bars="7D22"),
    "lopsided": beam(top="2D13", bottom="4D25"),
    "one bar": beam(top=None, bottom="1D10"),
    "L": beam(top="2D13", bottom="4D25", flange=Flange(width=1000, thickness=120, shape="L")),
    "T": beam(top="5D22", bottom="2D16", flange=Flange(width=2000, thickness=120, shape="T")),
}


def surface_of(section, depth_factor=0.85):
    block = StressBlock(0.85 * section.concrete.fc, depth_factor, 0.003)
    return Surface(StrainModel(section, block, section.rebar.fy))


def strength(surface, *load):
    angle, c = surface.along(np.array(load, float)[:, None])
    return surface.model.forces(angle, c)[:, 0], c[0]


@pytest.mark.parametrize("name", SECTIONS)
def test_every_ray_is_solved_and_lies_under_the_ceiling(name):
    surface, random = surface_of(SECTIONS[name]), np.random.default_rng(1)
    scale = np.abs(surface.mesh).max(axis=1, keepdims=True)
    shape = (3, 2000)
    rays = (
        random.normal(size=shape)
        * 10 ** random.uniform(-3, 0, shape)
        * (random.random(shape) > 0.1)
    )
    rays = np.hstack([rays[:, rays.any(axis=0)], np.eye(3), -np.eye(3)])
    found = surface.model.forces(*surface.along(rays * scale)) / scale
    ratio = np.linalg.norm(rays, axis=0) / np.linalg.norm(found, axis=0)
    assert found * ratio == pytest.approx(rays, abs=1e-6)
    assert np.all(ratio <= Ceiling(surface, np.ones(surface.c.shape))(rays * scale))


def test_the_poles_are_the_squash_load_and_the_yield_of_every_bar():
    surface, steel = surface_of(column()), 12 * np.pi * 25**2 / 4
    assert strength(surface, 1, 0, 0)[0][0] == pytest.approx(28.05 * (350e3 - steel) + 420 * steel)
    assert strength(surface, -1, 0, 0)[0][0] == pytest.approx(-420 * steel)


def test_turning_a_column_through_a_right_angle_swaps_its_moments():
    upright, _ = strength(surface_of(column(b=500, h=700)), 2e6, 2e8, 7e8)
    turned, _ = strength(surface_of(column(b=700, h=500)), 2e6, -7e8, 2e8)
    assert turned == pytest.approx([upright[0], -upright[2], upright[1]])


def test_published_biaxial_column():
    # StructurePoint, biaxial bending of a 24 in square column with four No. 11 bars.
    size = np.sqrt(4 * 1.56 / np.pi) * INCH
    section = column(
        b=24 * INCH,
        h=24 * INCH,
        fc=5 * KSI,
        fy=60 * KSI,
        bars=f"4D{size:.3f}",
        ties="D10-200",
        cover=2 * INCH - 10 - size / 2,
    )
    surface = surface_of(section, 0.80)
    load = np.array([1846 * KIP, 245.4 * KIP_FT, 608.0 * KIP_FT])
    found, c = strength(surface, *load)
    assert found == pytest.approx(load, rel=0.005)
    assert c == pytest.approx(25.11 * INCH, rel=0.01)
    assert np.degrees(surface.along(load[:, None])[0]) == pytest.approx(25.24, rel=0.01)
    uniaxial, _ = strength(surface, 1846 * KIP, 0, 682.8 * KIP_FT)
    assert uniaxial[2] == pytest.approx(682.8 * KIP_FT, rel=0.005)


@pytest.mark.parametrize("outline", [SECTIONS["T"].outline, Circle(500)])
def test_a_cut_outline_agrees_with_shapely(outline):
    random, whole = np.random.default_rng(2), Exact(outline.boundary)
    for angle, level in zip(random.uniform(0, 7, 20), random.uniform(-150, 100, 20), strict=True):
        n = np.array([np.sin(angle), np.cos(angle)])
        side = 1e4 * np.array([n[1], -n[0]])
        cut = whole & Exact([level * n + side, level * n - side, 1e4 * n - side, 1e4 * n + side])
        area, x, y = outline.beyond(n[:, None], np.array([level]))[:, 0]
        assert area == pytest.approx(cut.area, rel=2e-3)
        assert (x / area, y / area) == pytest.approx(cut.centroid.coords[0], abs=0.3)


def test_second_moments_of_a_tee():
    # Two rectangles and the parallel-axis rule: the centroid is 376.67 mm above the soffit.
    about_3, about_2 = beam(
        flange=Flange(width=2800, thickness=100, shape="T")
    ).outline.second_moments()
    assert about_3 == pytest.approx(300 * 400**3 / 12 + 2800 * 100**3 / 12 + 84e3 * 250**2)
    assert about_2 == pytest.approx(400 * 300**3 / 12 + 100 * 2800**3 / 12)


def test_roots_of_many_equations():
    cubes = np.array([1e-6, 8, 27.0])
    found = find_roots(lambda x, which: x**3 - cubes[which], np.zeros(3), np.full(3, 5.0), 1e-14)
    assert found == pytest.approx([0.01, 2, 3])
