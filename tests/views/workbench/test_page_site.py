"""The page on the static site. Loading Python is slow there, so one visit does everything."""

import base64
import json
import zlib

from page_steps import (
    FLIP,
    build_a_passing_machine,
    check_the_saved_machine,
    downloaded,
    expect,
    expect_verdicts,
    press,
    visiting,
    wait_for_the_run,
)

MARKUP = "<img src=x onerror=alert(1)>"


def fragment_for(shared):
    packed = zlib.compress(json.dumps(shared).encode())
    return "#machine=" + base64.urlsafe_b64encode(packed).decode().rstrip("=")


def follow(page, fragment):
    page.evaluate("(fragment) => { location.hash = fragment; }", fragment)


def test_from_an_empty_page_to_a_saved_machine_and_its_link(browser, site, tmp_path):
    with visiting(browser, site.address) as page:
        build_a_passing_machine(page)
        path = downloaded(page, "Save", tmp_path)
        check_the_saved_machine(path)

        page.fill("#run-input", "0011")
        press(page, "Share")
        link = page.get_by_label("The link").input_value()
        page.keyboard.press("Escape")
        own_text = path.read_text() + "# Later work.\n"
        page.fill("#text", own_text)
        page.fill("#run-input", "1")

        check_that_a_link_waits(page, link[link.index("#") :], path.read_text())
        check_that_markup_stays_text(page)
        press(page, "Back to my own work")
        expect(page.locator("#text")).to_have_value(own_text)
        check_that_bad_links_are_refused(page, link[link.index("#") :], own_text)


def check_that_a_link_waits(page, fragment, text):
    follow(page, fragment)
    expect(page.locator("#text")).to_have_value(text)
    expect(page.locator("#run-input")).to_have_value("0011")
    expect(page.locator("#test-summary")).to_have_text("1 not run")
    expect(page.locator("#run-message")).to_have_text("Press Run to start this machine.")
    assert page.get_attribute("body", "data-run") == "none"
    page.click("#run")
    wait_for_the_run(page)
    expect_verdicts(page, "pass")


def check_that_markup_stays_text(page):
    sheet = {"name": MARKUP, "text": FLIP.replace("done", f"'{MARKUP}'")}
    follow(page, fragment_for({"sheet": sheet, "input": MARKUP, "tests": [{"input": "", "state": MARKUP}]}))
    expect(page.locator("#file-name")).to_have_text(MARKUP)
    expect(page.locator("#canvas")).to_contain_text("<img")
    expect(page.locator(".test-extras")).to_contain_text(MARKUP)
    assert page.locator("img").count() == 0


def check_that_bad_links_are_refused(page, good, own_text):
    huge = {"sheet": {"name": "", "text": " " * 3 * 2**20}, "input": None, "tests": None}
    misshapen = {"sheet": {"name": "", "text": 5}, "input": None, "tests": None}
    complaints = {
        good[:-10]: "This link is damaged",
        fragment_for(huge): "more than 2 MiB",
        fragment_for(misshapen): "holds no machine",
    }
    for fragment, complaint in complaints.items():
        follow(page, fragment)
        expect(page.locator("#banners")).to_contain_text(complaint)
        expect(page.locator("#text")).to_have_value(own_text)
