"""Opens the report of every analysis in headless Chromium, and leaves a screenshot in target/reports."""

import csv
import io
import re
import shutil
from xml.etree import ElementTree

import pytest
from cases import CASES, FORMULA, HOSTILE
from playwright.sync_api import sync_playwright
from processes import ROOT

SCREENSHOTS = ROOT / "target/reports"
PHONE = {"width": 390, "height": 800}
A4 = {"width": 672, "height": 1000}  # within the page's margins
SHAPES = {"svg", "title", "defs", "clipPath", "g", "rect", "circle", "path", "polygon", "polyline", "text"}

FITS = "() => document.documentElement.scrollWidth <= window.innerWidth"
FIGURES = """() => [...document.querySelectorAll("figure")].map((figure) => {
  const shapes = echarts.getInstanceByDom(figure.querySelector(".plot")).getZr().storage.getDisplayList(true);
  return {
    labels: [".x-label", ".y-label"].map((label) => figure.querySelector(label).textContent),
    texts: shapes.map((shape) => shape.style.text).filter(Boolean),
    marks: shapes.filter((shape) => ["rect", "circle", "ec-polyline"].includes(shape.type)).length,
  };
})"""


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    assert chromium, "These tests need chromium on the PATH."
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"]
        yield playwright.chromium.launch(executable_path=chromium, args=flags)


@pytest.fixture
def show(browser, printed):
    """Opens a case's report. The test then fails on any console message, dialog or request but the page's own."""
    page = browser.new_page(viewport={"width": 1200, "height": 900}, offline=True)
    page.set_default_timeout(120_000)
    events, requests = [], []
    page.on("console", lambda message: events.append(message.text) if message.type in ("error", "warning") else None)
    page.on("pageerror", lambda error: events.append(str(error)))
    page.on("dialog", lambda dialog: (events.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda request: requests.append(request.url))

    def opened(name=None, report=None):
        page.goto((report or printed(name).report).as_uri())
        return page

    yield opened
    assert (events, requests) == ([], [page.url])
    page.close()


@pytest.mark.parametrize("name", CASES)
def test_opens_offline_with_its_finding_figures_and_tables(name, show):
    page = show(name)
    page.screenshot(path=SCREENSHOTS / f"{name}.png", full_page=True)
    figures = page.evaluate(FIGURES)

    assert page.locator("section.results").count() > 0
    assert figures
    for figure in figures:
        assert all(figure["labels"])
        assert figure["texts"]
        assert figure["marks"] > 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 1200

    finding = page.locator(".finding").inner_text()
    assert re.search(r"\d.*\.$", finding)
    assert not re.search("NaN|Infinity|null", finding)
    assert "`" not in page.locator("main").inner_text()
    tops = [page.locator(part).first.bounding_box()["y"] for part in (".finding", "figure .plot", "section.results")]
    assert tops == sorted(tops)
    assert tops[1] < 900

    page.set_viewport_size(PHONE)
    page.wait_for_function(FITS)
    page.screenshot(path=SCREENSHOTS / f"{name}-phone.png", full_page=True)


@pytest.mark.parametrize("example", ["foreign-shocks", "returns-to-scale"])
def test_a_study_opens_with_its_contents_and_draws_every_figure(example, cli, show, tmp_path):
    cli("run", ROOT / f"examples/{example}.yaml", "--out", tmp_path, "--no-rows")
    page = show(report=tmp_path / "report.html")
    targets = page.eval_on_selector_all("a[href^='#']", "links => links.map((link) => link.hash.slice(1))")
    figures = page.evaluate(FIGURES)

    assert len(targets) > 5
    assert page.evaluate("ids => ids.every((id) => document.getElementById(id))", targets)
    assert len(figures) > 10
    assert all(figure["marks"] > 0 for figure in figures)
    page.set_viewport_size(PHONE)
    page.wait_for_function(FITS)


def saved(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.suggested_filename, download.value.path().read_text(encoding="utf-8-sig")


def section(page, heading):
    return page.locator("section.results").filter(has=page.get_by_role("heading", name=heading, exact=True))


def test_a_long_table_is_folded_and_sorts_by_number(show):
    page = show("reallocation")
    table = section(page, "Melitz-Polanec")
    rows = table.locator("tbody tr:visible")

    def totals():
        return [float(text) for text in rows.locator("td:nth-child(2)").all_inner_texts()]

    assert rows.count() == 12
    table.get_by_role("button", name="Show all 40 rows").click()
    unsorted = totals()
    assert len(unsorted) == 40
    assert min(unsorted) < 0 < max(unsorted)
    for expected in (sorted(unsorted), sorted(unsorted, reverse=True), unsorted):
        table.get_by_role("button", name="Total").click()
        assert totals() == expected
    table.locator("summary").click()
    assert rows.count() == 0


def test_models_side_by_side_keep_their_order(show):
    assert section(show("regress"), "Estimates").locator("th button").count() == 0


def test_a_saved_table_has_every_digit_and_runs_no_formula(show):
    page = show("estimate-by")
    name, text = saved(page, section(page, "Estimates").get_by_role("button", name="Save as CSV"))
    rows = list(csv.DictReader(io.StringIO(text)))

    assert name == "estimates.csv"
    assert {row["sector"] for row in rows} == {HOSTILE, "Énergie", f"'{FORMULA}"}
    assert all(float(row["Estimate"]) != round(float(row["Estimate"]), 6) for row in rows)


def test_a_saved_figure_stands_alone(show):
    page = show("estimate-by")
    name, text = saved(page, page.locator("figure.main").get_by_role("button", name="Save as SVG"))
    drawing = ElementTree.fromstring(text)
    texts = [element.text for element in drawing.iterfind(".//{*}text")]

    assert name == "elasticities-by-group.svg"
    assert {"Elasticities by group", "l", "k", "sector", "Énergie"} <= set(texts)
    assert any(text.startswith("<img") for text in texts)
    assert {element.tag.partition("}")[2] for element in drawing.iter()} <= SHAPES
    assert len(drawing.findall(".//{*}path")) > 6


def test_paper_gets_every_row_and_no_controls(show):
    page = show("reallocation")
    section(page, "Melitz-Polanec").locator("summary").click()
    page.evaluate("window.dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size(A4)

    assert page.locator("tbody tr:visible").count() == page.locator("tbody tr").count() == 120
    assert page.get_by_role("button", name=re.compile("Save|Show")).count() == 0
    assert page.evaluate(FITS)


def test_a_name_with_html_and_latex_stays_text(show):
    page = show("estimate-by")

    assert HOSTILE in page.locator("td").all_inner_texts()
    assert any(text.startswith("<img") for figure in page.evaluate(FIGURES) for text in figure["texts"])
    page.evaluate(
        """(name) => {
          const figure = [...document.querySelectorAll("figure")]
            .find((figure) => JSON.parse(figure.dataset.chart).categories.includes(name));
          const dataIndex = JSON.parse(figure.dataset.chart).categories.indexOf(name);
          const plot = echarts.getInstanceByDom(figure.querySelector(".plot"));
          plot.dispatchAction({ type: "showTip", seriesIndex: 0, dataIndex });
        }""",
        HOSTILE,
    )
    assert HOSTILE in page.locator(".plot span").first.text_content()
    assert page.locator("img").count() == 0
