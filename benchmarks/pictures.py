#!/usr/bin/env python3
"""Times the drawing and scrolling of two large reports in headless Chromium. Needs Selenium, and URTEXT_REFERENCE_DATA."""

import os
import shutil
import statistics
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from measure import URTEXT, reference_data, row, run, run_tasks

# The milliseconds until the first picture is painted, and those of 100 frames that each scroll it 60 pixels down and 25 across.
SCRIPT = """
const frame = () => new Promise(requestAnimationFrame);
(async () => {
  while (!document.querySelector(".sheet svg *")) await frame();
  await frame();
  await frame();
  const times = [performance.now()];
  const sheet = document.querySelector(".sheet");
  sheet.scrollIntoView();
  for (let step = 0; step < 100; step++) {
    sheet.scrollBy(25, 60);
    await frame();
    times.push(performance.now());
  }
  arguments[0](times);
})();
"""


class Benchmark:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def look(self, name: str, *command: object) -> None:
        run([URTEXT, *command, "-o", "out"], self.folder)
        options = webdriver.ChromeOptions()
        for flag in ["--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update", "--window-size=1200,900"]:
            options.add_argument(flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        with webdriver.Chrome(options=options, service=Service(shutil.which("chromedriver"))) as browser:
            browser.get((self.folder / "out" / "report.html").as_uri())
            times = browser.execute_async_script(SCRIPT)
        frames = sorted(later - earlier for earlier, later in zip(times, times[1:]))
        row(name, f"{times[0] / 1000:.2f} s", f"median {statistics.median(frames):.0f} ms, 95th percentile {frames[94]:.0f} ms")

    def ancestors(self) -> None:
        data = reference_data() / "phylo" / "cyp595"
        self.look("595 proteins of 548 columns, and their ancestors", "phylo", "ancestors", data / "aln.fasta", "--tree", data / "tree.nwk", "--model", "JTT+G4")

    def strains(self) -> None:
        genomes = reference_data() / "rearrangement" / "s_pyogenes" / "genomes_permutations.txt"
        self.look("219 strains, and their ancestors", "rearrangement", "tree", genomes, "--topology", "circular", "--scenarios")


if __name__ == "__main__":
    run_tasks(Benchmark, ["ancestors", "strains"], "Report", "Drawn after", "A frame of fast scrolling")
