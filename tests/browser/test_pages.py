import os
import shutil

import pytest
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

from served import serving
from user import ROOT, Kleene

PHONE_WIDTH = 360
SPEC = """\
id: hw
title: <b>Homework</b>
alphabet: ab
problems:
  - {id: p1, type: regex, language: {not: {contains: a}}}
  - {id: p2, type: dfa, language: {ends_with: a}}
"""


class Page:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return self.driver.find_element("css selector", selector)

    def wait(self, condition):
        WebDriverWait(self.driver, 20, 0.05, [StaleElementReferenceException]).until(lambda _: condition())

    def wait_for(self, selector, text):
        self.wait(lambda: self.find(selector).text == text)

    def assert_fits_a_phone_and_stands_alone(self, origin):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": PHONE_WIDTH, "height": 700, "deviceScaleFactor": 1, "mobile": True})
        assert self.driver.execute_script("return document.documentElement.scrollWidth") == PHONE_WIDTH
        loaded = self.driver.execute_script("return performance.getEntriesByType('resource').map(e => e.name)")
        assert [address for address in loaded if not address.startswith(origin)] == []
        assert self.driver.get_log("browser") == []


@pytest.fixture
def page(tmp_path):
    options = webdriver.ChromeOptions()
    options.add_argument("--headless=new")
    options.add_argument("--disable-dev-shm-usage")
    options.add_argument("--force-prefers-reduced-motion")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium refuses to run as root with it
    options.add_experimental_option("prefs", {"download.default_directory": str(tmp_path / "class/ada")})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield Page(driver)


def test_a_student_fixes_an_answer_and_hands_in_the_sheet(page, tmp_path):
    kleene = Kleene(tmp_path)
    with serving(kleene, SPEC) as server:
        page.driver.get(server.url)
        page.wait_for("#title", "<b>Homework</b>")
        page.find("#answer").send_keys("bb*")
        page.wait_for("#verdict", "incorrect")
        assert "rejects ε" in page.find("#messages").text
        for sign in "∪ε":
            page.find(f'[data-sign="{sign}"]').send_keys(Keys.ENTER)
        page.wait_for("#verdict", "correct")

        page.find("#problems li:last-child a").send_keys(Keys.ENTER)
        page.wait_for("#problem-id", "p2")
        page.find("#answer").send_keys("start: p\naccept: q\np a q\np b p\nq a,b q")
        page.wait_for("#trace-title", "Step through the counterexample, ab:")
        page.find("#forward").send_keys(Keys.ENTER, Keys.ENTER)
        page.wait_for("#place", "in q: accepted")
        assert page.find("#diagram .node.is-active").text == "q"
        page.find("#word").send_keys("bb", Keys.ENTER)
        page.wait(lambda: "rejects bb" in page.find("#trace-title").text)

        kleene.write("mine.txt", "start: p\naccept: q\np a q\nq a q\np b p\nq b p")
        kleene.write("mine.jff", kleene("convert", "mine.txt", "--to", "jff").stdout)
        page.find("#file").send_keys(str(tmp_path / "mine.jff"))
        page.wait_for("#verdict", "correct")
        page.driver.refresh()
        page.wait_for("#verdict", "correct")
        page.find("#download").click()
        page.wait((tmp_path / "class/ada/answers.txt").exists)
        page.assert_fits_a_phone_and_stands_alone(server.url)
    kleene.grade("class", spec=SPEC)
    assert kleene.totals() == {"ada": "2"}


@pytest.mark.parametrize("name", ["index.html", "students/bo.html"])
def test_reports_show_their_diagrams(page, tmp_path, name):
    kleene = Kleene(tmp_path)
    kleene("grade", ROOT / "assignments/hw1.yaml", ROOT / "submissions/hw1")
    kleene("report", "-o", "report")
    page.driver.get((tmp_path / "report" / name).as_uri())
    assert page.find("figure svg").size["width"] > 0
    page.assert_fits_a_phone_and_stands_alone("data:")
