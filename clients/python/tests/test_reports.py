"""Opens the report of every analysis in headless Chromium, and leaves a screenshot in target/reports."""

import shutil

import pytest
from cases import CASES, HOSTILE
from playwright.sync_api import sync_playwright
from processes import ROOT

SCREENSHOTS = ROOT / "target/reports"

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

    def opened(name):
        page.goto(printed(name).report.as_uri())
        return page

    yield opened
    assert (events, requests) == ([], [page.url])
    page.close()


@pytest.mark.parametrize("name", CASES)
def test_opens_offline_with_its_tables_and_figures(name, show):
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
