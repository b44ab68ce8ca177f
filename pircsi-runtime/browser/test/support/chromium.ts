import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

/** A name for loopback that a browser does not count as secure. */
export const PLAIN_HOST = "lists.test";

export function launch(): Promise<Browser> {
  const onPath = process.env.PATH?.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath?.find(existsSync);
  assert.ok(executablePath, "install chromium, or set CHROMIUM to its path");
  const loopbackOnly = `MAP ${PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`;
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", `--host-resolver-rules=${loopbackOnly}`],
  });
}

/** Somebody at the page, who uses only the keyboard. */
export class Visit {
  readonly page: Page;
  readonly requested: string[] = [];
  /** Errors in scripts, and breaches of the page's policy. */
  readonly complaints: string[] = [];

  static async open(browser: Browser, url: string, options: BrowserContextOptions = {}) {
    const viewport = { width: 760, height: 760 };
    const context = await browser.newContext({ viewport, reducedMotion: "reduce", ...options });
    const visit = new Visit(await context.newPage());
    await visit.page.goto(url);
    await visit.page.getByText("Connecting…").waitFor({ state: "detached" });
    return visit;
  }

  private constructor(page: Page) {
    this.page = page;
    page.context().on("request", (request) => this.requested.push(request.url()));
    page.on("pageerror", (error) => this.complaints.push(error.message));
    page.on("console", (message) => {
      if (/Content.Security.Policy|Trusted/.test(message.text())) {
        this.complaints.push(message.text());
      }
    });
  }

  async type(key: string): Promise<void> {
    await this.page.locator("#key").focus();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.type(key);
    await this.page.keyboard.press("Enter");
  }

  async ask(key: string): Promise<string> {
    await this.type(key);
    return this.answer();
  }

  /** What a screen reader is told, on one line. */
  async answer(): Promise<string> {
    await this.page.locator(".answer:not(.working)").waitFor();
    return (await this.page.getByRole("status").innerText()).replace(/\s+/g, " ");
  }

  /** Holds a state to axe's rules in both themes. With SHOTS set to a folder, it saves pictures. */
  async inspect(state: string): Promise<void> {
    const { page } = this;
    await page.evaluate(`window.axe || (() => { ${axe.source} })(); undefined`);
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      if (process.env.SHOTS) {
        const path = join(process.env.SHOTS, `${state}-${colorScheme}.png`);
        await page.screenshot({ path, fullPage: true });
      }
      const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ preload: false })");
      const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => [id, html]));
      assert.deepEqual(found, []);
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    assert.deepEqual(this.complaints, []);
  }
}
