// Run, Test, Trace and Stop.
import { byId, hasCommandKey, html } from "./dom.js";
import { Ended, NOT_LOADED } from "./engine.js";
import { Output } from "./output.js";
import { enlarge, showPane } from "./panes.js";

const RESTARTED = "Gramp has been started again, and your program is as it was.";
const ENDINGS = {
  depth: `A recursion, or a value nested within itself, went too deep for a browser. ${RESTARTED}`,
  crash: `The run ended the interpreter, perhaps for lack of memory. ${RESTARTED}`,
  loading: NOT_LOADED,
};

export class Runner {
  #output = new Output();
  #turn = 0;
  #engine;
  #editor;
  #folder;
  #program;

  // `program` gives the name and the text.
  constructor(engine, editor, folder, program) {
    [this.#engine, this.#editor, this.#folder, this.#program] = [engine, editor, folder, program];
    for (const kind of ["run", "test", "trace"]) byId(kind).onclick = () => this.start(kind);
    byId("stop").onclick = () => engine.stop();
    addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
  }

  #onKey(event) {
    if (!hasCommandKey(event) || !["Enter", "."].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === ".") this.#engine.stop();
    else this.start(event.shiftKey ? "trace" : event.altKey ? "test" : "run");
  }

  // For another program.
  reset() {
    this.#turn++;
    this.#engine.stop();
    this.#output.clear();
    this.#showTrace(null);
    this.#setStatus("", "");
  }

  async start(kind) {
    const [turn, program, output] = [++this.#turn, this.#program(), this.#output];
    const focused = document.activeElement;
    output.clear((place) => {
      enlarge(false);
      if (this.#editor.text === program.text) this.#editor.select(place);
    });
    if (kind === "trace") this.#showTrace(null);
    if (kind !== "trace" || byId("trace-pane").hidden) showPane("output");
    const running = this.#engine.run({ kind, ...program }, (news) =>
      news.kind === "trace" ? this.#showTrace(news.html) : output.add(news),
    );
    this.#setStatus("running", "Loading Gramp…");
    this.#engine.whenReady().then(() => {
      if (turn === this.#turn && !byId("stop").disabled) this.#setStatus("running", "Running…");
    });
    const { ok, warned, summary, remark } = await this.#outcome(running);
    if (turn !== this.#turn) return;
    if (remark) output.add(remark);
    if (ok && output.isEmpty) output.add({ kind: "remark", text: "The program printed nothing." });
    const frame = kind === "trace" && byId("trace-pane").querySelector("iframe");
    if (kind === "trace") showPane(frame ? "trace" : "output");
    // So that the arrows step at once, unless the user has gone on to something else.
    const isWaiting = () =>
      document.activeElement === focused && this.#editor.text === program.text;
    if (frame) frame.onload = () => isWaiting() && frame.contentWindow.focus();
    output.flush();
    if (warned) output.reveal();
    this.#setStatus(!ok ? "failed" : warned ? "warned" : "passed", summary);
  }

  async #outcome(running) {
    try {
      const { result, written } = await running;
      if (!written.length) return result;
      this.#folder.put(written);
      const text = `Saved under Files: ${written.map(([name]) => name).join(", ")}\n`;
      return { ...result, remark: { kind: "remark", text } };
    } catch (error) {
      if (!(error instanceof Ended)) throw error;
      if (error.reason === "stopped") return { summary: "Stopped" };
      if (error.reason !== "loading") this.#engine.start();
      console.info(error.message);
      return { summary: "Failed", remark: { kind: "failure", report: ENDINGS[error.reason] } };
    }
  }

  #setStatus(state, text) {
    Object.assign(byId("status"), { className: state, textContent: text });
    if (state !== "running" && document.activeElement === byId("stop")) byId("run").focus();
    byId("stop").disabled = state !== "running";
  }

  // The page holds the program's text, so it gets an origin of its own.
  #showTrace(srcdoc) {
    const pane = byId("trace-pane");
    pane.querySelector("iframe")?.remove();
    pane.firstElementChild.hidden = Boolean(srcdoc);
    const sandbox = "allow-scripts allow-downloads allow-forms";
    if (srcdoc) pane.append(html("iframe", { sandbox, title: "The trace", srcdoc }));
  }
}
