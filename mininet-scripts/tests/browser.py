"""Headless Chromium, with the few gestures that the live page needs."""

import os
import shutil
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.by import By

from espalier_lab.system import wait_for

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--no-proxy-server",
         "--window-size=1360,900"]


class Browser:
    def __init__(self):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)

    def read(self, selector, expression="element.textContent"):
        """Of all matching elements at one instant, since the page may redraw at any time."""
        return self.driver.execute_script(
            f"return [...document.querySelectorAll(arguments[0])].map(element => {expression})", selector)

    def await_texts(self, selector, texts):
        wait_for(f"{selector} to be {texts}", lambda: self.read(selector) == texts)

    def click(self, selector, text=""):
        """With the mouse, on whatever is topmost in the middle of the first enabled element that has this text."""
        def middle():
            found = self.read(selector, "[element.textContent, element.disabled, element.getBoundingClientRect()]")
            return next(((box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
                         for content, disabled, box in found if text in content and not disabled), None)

        mouse = ActionBuilder(self.driver, duration=0)
        mouse.pointer_action.move_to_location(*wait_for(f"{selector} with '{text}'", middle)).click()
        mouse.perform()

    def type(self, selector, text):
        self.driver.find_element(By.CSS_SELECTOR, selector).send_keys(text)

    def errors(self):
        """What the console has reported since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]


@contextmanager
def site(answer):
    """Serves answer(path), a type and bytes, on a free port of loopback meanwhile. Gives its address."""
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            kind, content = answer(self.path)
            self.send_response(200)
            self.send_header("Content-Type", kind)
            self.end_headers()
            self.wfile.write(content)

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
