"""The page and the file that `machines edit` was given."""

import pytest
from page_steps import (
    FLIP,
    build_a_passing_machine,
    check_the_saved_machine,
    downloaded,
    expect,
    press,
    reload,
    visiting,
    write,
)

from support import machines


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("page") / "flip.yaml"


@pytest.fixture(scope="module")
def address(start_editor, path):
    return start_editor(path).address


def save(page):
    page.keyboard.press("Control+s")
    expect(page.locator("#unsaved")).to_be_hidden()


def test_from_an_empty_page_to_a_saved_passing_machine(browser, address, path, tmp_path):
    path.unlink(missing_ok=True)
    with visiting(browser, address) as page:
        build_a_passing_machine(page)
        expect(page.locator("#unsaved")).to_be_visible()
        save(page)
        check_the_saved_machine(path)

        press(page, "Save as…")
        page.select_option("dialog select", "jflap")
        copy = downloaded(page, "Download flip.jff", tmp_path)
        assert machines("run", copy, "01").returncode == 0

        # JFLAP's files hold no tests, so those stay in the table.
        saved = path.read_text()
        press(page, "Save as…")
        page.select_option("dialog select", "jflap")
        press(page, "Edit it in this format")
        expect(page.locator("#own-tests")).to_be_visible()
        press(page, "Undo")

        # Another machine in another format reaches the file only after a question.
        with page.expect_file_chooser() as choosing:
            press(page, "Open…")
        choosing.value.set_files(copy)
        expect(page.locator("#text-summary")).to_contain_text("JFLAP")
        page.keyboard.press("Control+s")
        expect(page.locator("dialog")).to_contain_text("did not come from flip.yaml")
        expect(page.locator("dialog")).to_contain_text("Convert and save")
        press(page, "Cancel")
        assert path.read_text() == saved
        press(page, "Undo")
        expect(page.locator("#text")).to_have_value(saved)
        expect(page.locator("#unsaved")).to_be_hidden()


def test_work_survives_a_reload_but_hides_no_newer_file(browser, address, path):
    path.write_bytes(FLIP.replace("\n", "\r\n").encode())
    mine, theirs = FLIP + "# mine\n", FLIP + "# theirs\n"
    with visiting(browser, address) as page:
        expect(page.locator("#unsaved")).to_be_hidden()
        write(page, mine)
        page.fill("#run-input", "110")
        page.click(".line-number >> nth=4")
        reload(page)
        expect(page.locator("#text")).to_have_value(mine)
        expect(page.locator("#run-input")).to_have_value("110")
        expect(page.locator(".line-number.is-breakpoint")).to_have_text("5")

        path.write_text(theirs)
        page.keyboard.press("Control+s")
        expect(page.locator("dialog")).to_contain_text("has changed on disk")
        assert path.read_text() == theirs
        press(page, "Overwrite it")
        expect(page.locator("#unsaved")).to_be_hidden()
        assert path.read_text() == mine

        write(page, mine + "# replaced\n")
        page.click("#new")
        press(page, "Turing machine")
        press(page, "Undo")
        expect(page.get_by_role("button", name="Bring it back")).to_be_hidden()
        page.click("#new")
        press(page, "Turing machine")
        reload(page)
        press(page, "Bring it back")
        expect(page.locator("#text")).to_have_value(mine + "# replaced\n")

        write(page, mine + "# more\n")
        path.write_text(theirs)
        reload(page)
        expect(page.locator("#text")).to_have_value(theirs)
        press(page, "Bring it back")
        expect(page.locator("#text")).to_have_value(mine + "# more\n")

        other_tab = page.context.new_page()
        other_tab.goto(address)
        other_tab.wait_for_selector("body[data-ready]")
        write(page, FLIP + "# first tab\n")
        page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")  # This has it kept at once.
        write(other_tab, FLIP + "# second tab\n")
        reload(other_tab)
        expect(other_tab.locator("#text")).to_have_value(FLIP + "# second tab\n")
        press(other_tab, "Bring it back")
        expect(other_tab.locator("#text")).to_have_value(FLIP + "# first tab\n")


def test_a_phone_without_storage(browser, address, path):
    path.write_text(FLIP)
    no_storage = "Object.defineProperty(window, 'localStorage', {get() { throw new Error('off'); }})"
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "color_scheme": "dark"}
    with visiting(browser, address, no_storage, **phone) as page:
        for pane in ["diagram", "tools", "text"]:
            page.tap(f"button[data-pane={pane}]")
            expect(page.locator(".pane:visible")).to_have_count(2)
            expect(page.locator(f"#{pane}-pane")).to_be_visible()
            expect(page.locator("#play")).to_be_in_viewport(ratio=1)
        assert page.evaluate("document.documentElement.scrollWidth") == 390

        write(page, FLIP + "# changed\n")
        expect(page.locator("#banners")).to_contain_text("storage is full or switched off")
        page.tap("#menu")
        page.tap("#switch-theme")
        expect(page.locator("html")).to_have_attribute("data-theme", "light")
        page.tap("#save")
        expect(page.locator("#unsaved")).to_be_hidden()
        assert path.read_text().endswith("# changed\n")
