// The state of the run at any step, reached by doing and undoing the recorded changes.
// gramp/trace/recording.py and mirror.py describe the format.

const RUN = JSON.parse(document.getElementById("run").textContent);
const [ENTER, LEAVE, SET, SPLICE, SIZE, OUTPUT] = [0, 1, 2, 3, 4, 5];
const NOTHING = -1;
const RESULT = -1;

if (!RUN.steps.length) RUN.steps.push([NOTHING]); // the program did not start
const LAST = RUN.steps.length - 1;

const POINTS = {};
for (const [number, [routine, line, start, stop, leftOver]] of Object.entries(RUN.points)) {
  POINTS[number] = { source: RUN.routines[routine].source, line, start, stop, leftOver };
}
for (const number of RUN.recursive) RUN.routines[number].recurs = true;

class Replay {
  position = -1;
  frames = [];
  output = [];
  contents = new Map();
  sizes = new Map();
  #stepBefore = [];

  seek(target) {
    while (this.position < target) this.#forward();
    while (this.position > target) this.#back();
  }

  #forward() {
    const step = RUN.steps[++this.position];
    for (let i = 1; i < step.length; i++) this.#exchange(step[i], true);
    const top = this.frames.at(-1);
    if (top) [this.#stepBefore[this.position], top.step] = [top.step, this.position];
  }

  #back() {
    const step = RUN.steps[this.position];
    this.frames.at(-1).step = this.#stepBefore[this.position];
    for (let i = step.length - 1; i > 0; i--) this.#exchange(step[i], false);
    this.position--;
  }

  // A change swaps its data with the state's, which turns it into its own undoing.
  #exchange(change, forward) {
    const { frames, contents, sizes } = this;
    switch (change[0]) {
      case ENTER:
        if (forward) frames.push((change[3] ??= this.#newFrame(change[1], change[2])));
        else frames.pop();
        break;
      case LEAVE:
        if (forward) change[1] = frames.pop();
        else frames.push(change[1]);
        break;
      case SET: {
        const frame = (change[4] = frames[change[1]]);
        const slot = change[2];
        [frame.slots[slot], change[3]] = [change[3], frame.slots[slot] ?? NOTHING];
        break;
      }
      case SPLICE: {
        const [, id, at, count, added] = change;
        if (!contents.has(id)) contents.set(id, []);
        change[4] = contents.get(id).splice(at, count, ...added);
        change[3] = added.length;
        break;
      }
      case SIZE: {
        const size = change[2];
        change[2] = sizes.get(change[1]);
        sizes.set(change[1], size);
        break;
      }
      default:
        if (forward) this.output.push(change[1]);
        else this.output.pop();
    }
  }

  #newFrame(number, around) {
    const routine = RUN.routines[number];
    const depth = this.frames.length;
    return {
      routine,
      depth,
      around: this.frames[around],
      slots: {},
      step: undefined, // its latest
      get point() {
        return RUN.steps[this.step]?.[0] ?? routine.start;
      },
    };
  }
}

const replay = new Replay();

// What one pass over the whole run tells. `everIn` has all the vertices and edges of each graph.
const survey = { depths: new Int32Array(RUN.steps.length), everIn: new Map(), prints: 0 };

function surveyRun() {
  for (let position = 0; position <= LAST; position++) {
    for (const [kind, id, at, , added] of RUN.steps[position].slice(1)) {
      if (kind === OUTPUT) survey.prints += id.split("\n").length - 1;
      if (kind !== SPLICE || !isGraph(id)) continue;
      if (!survey.everIn.has(id)) survey.everIn.set(id, new Set());
      added.forEach((item, i) => (at + i) % 2 || survey.everIn.get(id).add(item));
    }
    replay.seek(position);
    survey.depths[position] = replay.frames.length;
  }
}

// The nearest step in that direction that passes the test, or null.
function findStep(direction, test) {
  for (let at = replay.position + direction; at >= 0 && at <= LAST; at += direction) {
    if (test(at)) return at;
  }
  return null;
}

// A change is an assignment, in any call of its procedure, or an edit of anything that it holds.
function findChange(direction, { routine, slot, id }) {
  const held = new Set([id]);
  for (const each of held) for (const part of partsOf(each)) held.add(part);
  const changes = (change) =>
    change[0] === SET
      ? change[2] === slot && change[4].routine === routine
      : (change[0] === SPLICE || change[0] === SIZE) && held.has(change[1]);
  return findStep(direction, (at) => RUN.steps[at].some((change, i) => i && changes(change)));
}
