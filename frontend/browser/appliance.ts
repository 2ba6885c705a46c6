import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const ADMIN = "browser-test-admin-token";
export const VIEWER = "browser-test-viewer-token";

const SCRIPT = resolve(import.meta.dirname, "../../hippity");

/** A real router: its configuration file, and the network namespace that it runs in. */
interface Router {
  configuration: string;
  namespace: string;
}

/** The packaged appliance, running a lab or a router, on a free loopback port. */
export class Appliance {
  /** What the console says to open. */
  signInAddress = "";
  origin = "";
  private readonly folder = mkdtempSync(join(tmpdir(), "hippity-browser-"));
  private process: ChildProcess | undefined;

  /** Those of its next start. */
  readonly flags: string[] = [];
  private readonly wrapper: string[] = [];

  /** With no lab file given, it runs the bundled one. */
  constructor(what?: string | Router) {
    if (what === undefined) return;
    const file = join(this.folder, "given.yaml");
    const isLab = typeof what === "string";
    writeFileSync(file, isLab ? what : what.configuration);
    this.flags.push(`--hippity.${isLab ? "lab" : "config"}=${file}`);
    if (!isLab) this.wrapper.push("ip", "netns", "exec", what.namespace);
  }

  /** After a stop, it starts on the same port with the same data. */
  async start() {
    const port = this.origin ? new URL(this.origin).port : "0";
    const [program, ...words] = [...this.wrapper, SCRIPT];
    const child = spawn(program, [
      ...words,
      `--server.port=${port}`,
      `--hippity.data-dir=${this.folder}`,
      `--hippity.security.admin-token=${ADMIN}`,
      `--hippity.security.viewer-token=${VIEWER}`,
      ...this.flags,
    ]);
    this.process = child;
    this.signInAddress = await new Promise((found, failed) => {
      let output = "";
      const read = (chunk: Buffer) => {
        output += chunk.toString();
        const address = /(http:\S+#code=\S+)\s/.exec(output)?.[1];
        if (address) found(address);
      };
      child.stdout.on("data", read);
      child.stderr.on("data", read);
      child.on("error", failed);
      child.on("exit", () => failed(new Error(`The appliance ended:\n${output}`)));
    });
    this.origin = new URL(this.signInAddress).origin;
  }

  async stop() {
    const child = this.process;
    this.process = undefined;
    if (child?.exitCode === null && child.kill()) await once(child, "exit");
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Asks over REST, as the admin. */
  async ask<T>(method: string, path: string, body?: unknown): Promise<T> {
    const response = await fetch(`${this.origin}/api/v1${path}`, {
      method,
      headers: { Authorization: `Bearer ${ADMIN}`, "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${await response.text()}`);
    return (await response.json()) as T;
  }
}
