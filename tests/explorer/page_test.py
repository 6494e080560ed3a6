"""The page of `eglr explore`, in headless Chromium. page_test.py [FOLDER] keeps screenshots."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

from served import EXAMPLES, PATIENCE, Served

SCREENSHOTS = Path(sys.argv.pop()) if len(sys.argv) > 1 else None
# Selenium has types for only some of its calls.
selenium: Any = webdriver


def start_browser(scratch: Path) -> Any:
    options = selenium.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update",
                 "disable-dev-shm-usage", "no-proxy-server", "window-size=1280,900",
                 "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                 f"user-data-dir={scratch / 'profile'}"] + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument("--" + flag)
    options.add_experimental_option("prefs", {
        "download.default_directory": str(scratch),
        "profile.default_content_setting_values.automatic_downloads": 1})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    service = selenium.chrome.service.Service(shutil.which("chromedriver"))
    return selenium.Chrome(options=options, service=service)


class PageTest(unittest.TestCase):
    scratch: Path
    served: Served
    browser: Any

    @classmethod
    def setUpClass(cls) -> None:
        cls.scratch = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.scratch, ignore_errors=True)
        cls.served = Served()
        cls.addClassCleanup(cls.served.stop)
        cls.browser = start_browser(cls.scratch)
        cls.addClassCleanup(cls.browser.quit)
        cls.browser.get(cls.served.origin)

    def setUp(self) -> None:
        self.settle()
        self.press("#new-square")

    def tearDown(self) -> None:
        if SCREENSHOTS:
            self.browser.save_screenshot(str(SCREENSHOTS / f"{self.id().split('.')[-1]}.png"))
        log = [entry["message"] for entry in self.browser.get_log("browser")]
        self.assertEqual([line for line in log if "status of 400" not in line], [])

    def wait_until(self, condition: Any) -> None:
        wait: Any = WebDriverWait(self.browser, PATIENCE, 0.02)
        wait.until(lambda _: condition())

    def settle(self) -> None:
        """Waits until the page has been idle across a repaint."""
        self.wait_until(lambda: self.browser.execute_async_script("""
            const done = arguments[0];
            requestAnimationFrame(() => setTimeout(() => done(document.body.dataset.busy)));
            """) == "false")

    def find(self, selector: str) -> Any:
        return self.browser.find_element("css selector", selector)

    def text(self, selector: str) -> str:
        return str(self.browser.execute_script(
            "return document.querySelector(arguments[0]).innerText", selector))

    def press(self, selector: str) -> None:
        self.find(selector).click()
        self.settle()

    def pick(self, menu: str, choice: str) -> None:
        self.browser.find_element("xpath", f"//*[@id='{menu}']/option[.='{choice}']").click()
        self.settle()

    def type(self, selector: str, *keys: str) -> None:
        self.find(selector).send_keys(*keys)
        self.settle()

    def pointer_at(self, x: int, y: int) -> Any:
        """In pixels from the middle of the first pane, with y upwards."""
        actions = selenium.ActionChains(self.browser, duration=0)
        return actions.move_to_element_with_offset(self.find(".paper"), x, -y)

    def perform(self, actions: Any) -> None:
        actions.perform()
        self.settle()

    def red_pixels(self, pane: int) -> int:
        return int(self.browser.execute_script("""
            const canvas = document.querySelectorAll("canvas:first-child")[arguments[0]];
            const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            return data.filter((red, i) => i % 4 === 0 && red > data[i + 1] + 80).length;
            """, pane))

    def downloaded(self, name: str) -> Path:
        self.wait_until(lambda: (self.scratch / name).exists() and
                        (self.scratch / name).stat().st_size > 0)
        return self.scratch / name

    def test_clicks_refine_undo_and_replay(self) -> None:
        self.perform(self.pointer_at(-200, -200).click().click().click().click().click())
        self.assertEqual(self.text("figcaption"), "25 boxes, 45 functions")
        self.assertEqual(self.text("#verdicts").count("holds"), 11)
        self.perform(self.pointer_at(-90, -60).click_and_hold().move_by_offset(60, -99).release())
        dragged = self.text("figcaption")
        self.type("body", Keys.CONTROL, "z")
        self.assertEqual(self.text("#step-text"), "step 5 of 5")
        self.type("body", Keys.CONTROL, Keys.SHIFT, "z")
        self.assertEqual(self.text("figcaption"), dragged)

        self.press("#save-steps")
        self.pick("format", ".json")
        replayed = subprocess.check_output(
            ["eglr", "refine", self.downloaded("sequence.json"), "-o", "-"],
            stderr=subprocess.DEVNULL)
        self.assertEqual(replayed, self.downloaded("mesh.json").read_bytes())

    def test_marks_gather_until_enter(self) -> None:
        self.press(".tools label:nth-child(2)")
        self.addCleanup(self.press, ".tools label")
        self.perform(self.pointer_at(0, 0).key_down(Keys.SHIFT).click_and_hold()
                     .move_by_offset(50, 50).release().key_up(Keys.SHIFT))
        self.assertGreater(self.red_pixels(0), 1000)
        self.assertEqual(self.text("#step-text"), "step 0 of 0")
        self.type("body", Keys.ENTER)
        self.assertEqual(self.text("figcaption"), "2 boxes, 12 functions")
        self.assertEqual(self.red_pixels(0), 0)

    def test_settings_change_the_verdicts(self) -> None:
        self.pick("curve", "diagonal")
        self.type("body", Keys.ENTER * 4)
        self.type("#degree-0", Keys.ARROW_DOWN)
        self.assertIn("holds", self.text("#claim-n2s"))
        self.pick("strategy", "minimum-span")
        self.assertIn("fails", self.text("#verdicts"))
        self.assertGreater(self.red_pixels(0), 0)

    def test_pointing_shows_a_box_at_any_depth(self) -> None:
        deep = self.scratch / "deep.json"
        deep.write_text(json.dumps({"steps": [{"points": [["1/3", "1/3"]], "repeat": 140}]}))
        self.type("#file", str(deep))
        self.press("#finest")
        self.perform(self.pointer_at(0, 0))
        self.assertIn("level 140", self.text("#box"))
        self.assertEqual(self.text("#functions").count("B["), 9)
        before = self.text("#place")
        self.perform(self.pointer_at(0, 0).scroll_from_origin(
            selenium.common.actions.wheel_input.ScrollOrigin(self.find(".paper"), 0, 0), 0, -240))
        self.wait_until(lambda: self.text("#place") != before)
        self.perform(self.pointer_at(0, 0).click())
        self.assertRegex(self.text("#levels"), "to 141$")

    def test_erratum_side_by_side(self) -> None:
        self.press("[data-example='printed-breaks-a2.json']")
        self.assertEqual(self.text("figcaption"), "printed: 217 boxes, 229 functions")
        self.assertEqual(self.text("figure + figure"), "repaired: 218 boxes, 232 functions")
        self.assertRegex(self.text("#claim-a2"), r"(?s)fails.*holds")
        self.assertIn("area ratio 8", self.text("#witnesses"))
        self.assertGreater(self.red_pixels(0), 100)
        self.assertEqual(self.red_pixels(1), 0)

    def test_worded_shadow_beside_its_repair(self) -> None:
        self.press("[data-example='worded-shadow.json']")
        self.assertEqual(self.text("figure + figure"), "repaired: 25 boxes, 45 functions")
        self.assertRegex(self.text("#claim-n2s"), r"(?s)fails.*holds")

    def test_example_opens_at_its_witness(self) -> None:
        self.press("[data-example='dependent.json']")
        self.assertRegex(self.text("#witnesses"), "^independence: ")
        self.press("#claim-n2s button")
        self.assertIn("is nested in", self.text("#witnesses"))

    def test_steps_through_an_iteration(self) -> None:
        self.type("#file", str(EXAMPLES / "printed-breaks-a2.json"))
        self.type("#step", Keys.ARROW_LEFT)
        self.assertEqual(self.text("#step-text"), "step 9 of 10")
        self.press("#trace")
        self.assertEqual(self.text("#trace-title"), "iteration 1: the marked boxes")
        self.type("body", Keys.ARROW_RIGHT * 3)
        self.assertIn("grading the shadows", self.text("#trace-title"))

    def test_volume_in_slices(self) -> None:
        self.press("#new-cube")
        self.pick("axis", "x")
        self.type("#at", Keys.CONTROL, "a", Keys.NULL, "0.1", Keys.ENTER)
        self.perform(self.pointer_at(-200, 200).click().click().click().move_by_offset(1, 1))
        self.assertRegex(self.text("#box"), r"^\[0, 1/2\] x \[0, 1/2\] x \[1/2, 1\], level 3")

    def test_text_from_files_stays_text(self) -> None:
        name = "<img src=x id=planted>.json"
        (self.scratch / name).write_text('{"steps": [], "<b id=planted>": 1}')
        self.type("#file", str(self.scratch / name))
        self.assertRegex(self.text("#message"), f"^{name}: .*<b id=planted>")
        (self.scratch / name).write_text('{"steps": []}')
        self.type("#file", str(self.scratch / name))
        self.assertEqual(self.text("#name"), name)
        self.assertEqual(self.browser.find_elements("id", "planted"), [])


if __name__ == "__main__":
    unittest.main()
