// The Output pane: what a run prints and draws, its failure, its warnings and its tests.
import { button, byId, download, html } from "./dom.js";

const PIECE = 5000; // characters in one element, so that adding more lays out little
const VERDICTS = { passed: "✓ Passed", warned: "! Passed, with a warning", failed: "✗ Failed" };

export class Output {
  #pane = byId("output-pane");
  #waiting = [];
  #addresses = [];
  #goTo;

  // `goTo` is given the place of a failure or a warning.
  clear(goTo) {
    this.#goTo = goTo;
    this.#waiting = [];
    this.#addresses.splice(0).forEach(URL.revokeObjectURL);
    this.#pane.replaceChildren();
  }

  get isEmpty() {
    return !this.#waiting.length && !this.#pane.firstChild;
  }

  // News may come far faster than a page can be laid out.
  add(news) {
    if (this.#waiting.push(news) === 1) setTimeout(() => this.flush(), 30);
  }

  flush() {
    const pane = this.#pane;
    const follows = pane.scrollTop + pane.clientHeight >= pane.scrollHeight - 40;
    const news = this.#waiting.splice(0);
    for (const each of news) this.#show(each);
    if (follows && news.length) pane.scrollTop = pane.scrollHeight;
    if (news.some(({ kind, failure }) => kind === "failure" || failure)) this.reveal();
  }

  // Scrolls to the first failure, or else to the first warning.
  reveal() {
    const first = this.#pane.querySelector(".failure") ?? this.#pane.querySelector(".warning");
    this.#pane.scrollTop = first.offsetTop - 60;
  }

  #show(news) {
    if (news.kind === "picture") this.#pane.append(this.#picture(news));
    else if (["failure", "warning"].includes(news.kind))
      this.#pane.append(...this.#report(news.kind, news));
    else if (news.kind === "test") this.#pane.append(...this.#test(news));
    else this.#write(news);
  }

  #write({ kind, text }) {
    const last = this.#pane.lastChild;
    const written = last?.className === kind ? last.firstChild : null;
    if (written && (written.length < PIECE || !written.data.endsWith("\n")))
      written.appendData(text);
    else this.#pane.append(html("pre", { class: kind }, text));
  }

  // As an image, a picture can run no script.
  #picture({ name, svg }) {
    const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    this.#addresses.push(src);
    const [width, height] = ["width", "height"].map((side) =>
      Number(svg.match(` ${side}="([\\d.]+)"`)[1]),
    );
    // In em, so that it grows with the type on a projector.
    const style = `width: ${width / 13}em; aspect-ratio: ${width} / ${height}`;
    const save = button("Save SVG", () => download(`${name}.svg`, svg));
    return html("figure", {}, html("img", { src, alt: name, style }), save);
  }

  #report(kind, { report, place, pictures = [] }) {
    const goTo = this.#goTo;
    const [, where, rest] = place ? report.match(/^(.*?:\d+:\d+)(.*)$/s) : [null, "", report];
    const link = where && button(where, () => goTo(place), { class: "link" });
    return [html("pre", { class: kind }, link, rest), ...pictures.map(this.#picture, this)];
  }

  #test({ title, failure, output, warnings }) {
    const state = failure ? "failed" : warnings.length ? "warned" : "passed";
    const text = `${VERDICTS[state]}: ${title ?? "the code outside the tests"}`;
    return [
      html("p", { class: state }, text),
      ...(output ? [html("pre", {}, output)] : []),
      ...(failure ? this.#report("failure", failure) : []),
      ...warnings.flatMap((warning) => this.#report("warning", warning)),
    ];
  }
}
