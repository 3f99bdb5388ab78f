import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { openZipSync, ZipWriterSync } from "@portafs/zip";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../../examples/browser/serve.ts";
import { lacks } from "../support/environment.ts";
import { packageDirectory, packageFiles } from "../support/real-packages.ts";

const MARKUP = "<img src=x onerror=alert(1)>.txt";
const PIXEL = "R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=";
const rxjsFile = (name) => readFileSync(join(packageDirectory("rxjs"), name));
const rxjsFiles = () => packageFiles("rxjs").filter((name) => !name.startsWith("dist/"));

function makeArchive() {
  const chunks = [];
  const zip = new ZipWriterSync((chunk) => chunks.push(chunk));
  for (const name of rxjsFiles()) zip.add(name, rxjsFile(name));
  zip.add(MARKUP, "<script>alert(2)</script>");
  zip.add("pixel.gif", Buffer.from(PIXEL, "base64"));
  zip.add("secret.txt", "for your eyes only", { password: "sesame" });
  zip.close();
  return Buffer.concat(chunks);
}

describe.skipIf(lacks("chromium"))("in Chromium", () => {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  let server: Awaited<ReturnType<typeof serve>>;
  let archive: Buffer;

  beforeAll(async () => {
    archive = makeArchive();
    server = await serve(0);
    browser = await chromium.launch({
      executablePath: String(execFileSync("sh", ["-c", "command -v chromium"])).trim(),
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
    });
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function drop(bytes, name = "rxjs.zip") {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    const problems = [];
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("dialog", (dialog) => problems.push(`dialog ${dialog.message()}`) && dialog.dismiss());
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    onTestFinished(() => page.close().then(() => expect(problems).toEqual([])));
    await page.goto(server.url);
    const dataTransfer = await page.evaluateHandle(
      ([base64, name]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name));
        return transfer;
      },
      [bytes.toString("base64"), name],
    );
    await page.dispatchEvent("#welcome", "drop", { dataTransfer });
    return { page, click: (name) => page.getByRole("button", { name, exact: true }).click() };
  }

  test("the page browses a dropped archive, previews a file and downloads a selection", async () => {
    const { page, click } = await drop(archive);
    await click("src");
    await page.getByLabel("Select internal", { exact: true }).check();
    await click("rxjs.zip");
    await page.getByLabel("Select package.json").check();
    await page.getByLabel("Select secret.txt").check();
    await click("README.md");
    expect(await page.textContent("#preview pre")).toBe(String(rxjsFile("README.md")));
    if (process.env.PORTAFS_SCREENSHOT) await page.screenshot({ path: process.env.PORTAFS_SCREENSHOT });

    const [download] = await Promise.all([page.waitForEvent("download"), click("Download as ZIP")]);
    expect(download.suggestedFilename()).toBe("rxjs-selection.zip");
    const copy = openZipSync(readFileSync(await download.path()), { password: "sesame" });
    const chosen = rxjsFiles().filter((name) => name === "package.json" || name.startsWith("src/internal/"));
    expect([...copy].map((entry) => entry.name)).toEqual([...chosen, "secret.txt"]);
    for (const name of chosen) expect(rxjsFile(name).equals(copy.entry(name).bytesSync()), name).toBe(true);
    expect(copy.entry("secret.txt").textSync()).toBe("for your eyes only");
  });

  test("the page shows names and contents as text", async () => {
    const { page, click } = await drop(archive, "<b>bold.zip");
    await click(MARKUP);
    expect(await page.textContent("#preview pre")).toBe("<script>alert(2)</script>");
    expect(await page.textContent("#preview-name")).toBe(MARKUP);
    expect(await page.locator("body :is(img, b, script)").count()).toBe(0);
  });

  test("the page previews an image, and an encrypted file once given its password", async () => {
    const { page, click } = await drop(archive);
    await click("pixel.gif");
    expect(await page.locator("#preview img").evaluate((image) => image.decode().then(() => image.width))).toBe(1);
    await click("secret.txt");
    await page.getByLabel("Password").fill("sesame");
    await click("Unlock");
    expect(await page.textContent("#preview pre")).toBe("for your eyes only");
  });

  test("the page says when a file is no archive", async () => {
    const { page } = await drop(Buffer.from("just some text, and no archive at all"), "notes.txt");
    expect(await page.textContent("#message:not(:empty)")).toMatch(/^notes\.txt: /);
  });

  test("the writer deflates and encrypts what Node then reads", async () => {
    const { outputFiles } = await build({
      stdin: { contents: 'export * from "@portafs/zip"', resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
      bundle: true,
      globalName: "zip",
      write: false,
    });
    const page = await browser.newPage();
    await page.goto(new URL("README.md", server.url).href);
    await page.evaluate(`${outputFiles[0].text}; globalThis.zip = zip`);
    const bytes = await page.evaluate(async () => {
      const writer = new globalThis.zip.ZipWriter(null, { password: "sesame" });
      writer.add("large", new Blob(["a line of text\n".repeat(300_000)]));
      writer.close();
      return [...new Uint8Array(await new Response(writer.readable).arrayBuffer())];
    });
    const entry = openZipSync(Uint8Array.from(bytes), { password: "sesame" }).entry("large");
    expect([entry.method, entry.isEncrypted]).toEqual([8, true]);
    expect(entry.textSync() === "a line of text\n".repeat(300_000)).toBe(true);
  });
});
