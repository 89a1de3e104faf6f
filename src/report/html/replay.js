// What is known at each step of a behaviour. Nothing here touches the page.

/** A behaviour of a Python program: the steps of its story, or every line that ran. */
class ProgramReplay {
  constructor(behaviour, everyLine) {
    Object.assign(this, behaviour);
    const lines = this.moments.map((moment, at) => ({ ...moment, moment: at }));
    // The story leaves out the turns in which an actor only comes to a halt, but a deadlock is made of them.
    const untold = this.waiters.length ? lines.slice((this.steps.at(-1)?.moment ?? -1) + 1) : [];
    const halts = untold.filter((line) => line === untold.findLast((it) => it.actor === line.actor));
    this.steps = everyLine || !this.steps.length ? lines : [...this.steps, ...halts];
    this.loopStart = this.loop === null ? -1 : this.steps.findIndex((step) => step.moment >= this.loop);
    const isSeen = (actor) => [...this.moments, ...this.waiters].some((it) => it.actor === actor);
    this.lanes = [...this.actors.keys()].filter(isSeen);
  }

  sourceOf({ file, line }) {
    return (this.sources[file]?.[line - 1] ?? "").trim();
  }

  /** The globals and the stacks after a moment. Each variable has a key that is the same in every scene. */
  scene(moment) {
    const uses = new Map();
    const variables = (scope, owner) =>
      this.pool[scope].map((at) => {
        const [name, value] = this.pool[at];
        // Two names are the same if long keys were cut in them.
        const key = `${owner} ${name}`;
        uses.set(key, (uses.get(key) ?? 0) + 1);
        return { name, value, key: `${key} ${uses.get(key)}` };
      });
    const stack = ({ actor, frames, blocked }) => ({
      actor,
      blocked,
      frames: frames.map((at, depth) => {
        const frame = this.pool[at];
        return { ...frame, locals: variables(frame.locals, `${actor} ${depth} ${frame.name}`) };
      }),
    });
    const { globals, stacks } = this.moments[moment];
    const scene = { globals: variables(globals, ""), stacks: stacks.map((at) => stack(this.pool[at])) };
    scene.all = [...scene.globals, ...scene.stacks.flatMap((it) => it.frames.flatMap((frame) => frame.locals))];
    return scene;
  }

  /** The scene after a step. A variable that differs from the step before has `old`, which is null if it is new. */
  sceneAfter(position) {
    const { moment } = this.steps[position];
    const scene = this.scene(moment);
    const earlier = position > 0 ? this.steps[position - 1].moment : moment - 1;
    const before = new Map(earlier < 0 ? [] : this.scene(earlier).all.map((it) => [it.key, it.value]));
    for (const variable of scene.all) {
      if (before.get(variable.key) !== variable.value) variable.old = before.get(variable.key) ?? null;
    }
    return scene;
  }

  /** What an actor is doing after a step: a kind, and its words. */
  status(actor, position, stack) {
    const step = this.steps[position];
    const waiter = position === this.steps.length - 1 && this.waiters.find((it) => it.actor === actor);
    if (waiter) return ["stuck", waiter.text];
    const past = this.moments.slice(0, step.moment + 1);
    const latest = past.findLast((moment) => moment.actor === actor);
    if (!latest) {
      const isStarted = past.some((moment) => moment.effects.some((effect) => effect.actor === actor));
      return isStarted ? ["ready", "has not run yet"] : ["absent", "not started"];
    }
    const { kind, text } = latest.effects.at(-1) ?? {};
    if (kind === "end" || !stack) return ["absent", "has ended"];
    if (kind === "wait") return stack.blocked ? ["waiting", text] : ["ready", "can go on"];
    if (kind === "suspend") return ["waiting", text];
    if (kind === "raise" && actor === step.actor) return ["stuck", text];
    if (actor === step.actor && kind !== "switch") return ["running", "running"];
    return kind === "switch" ? ["ready", text] : ["waiting", "is not running"];
  }

  output(position) {
    const past = this.moments.slice(0, this.steps[position].moment + 1);
    return past.flatMap((moment) => moment.effects.map((effect) => effect.output ?? "")).join("");
  }
}

/** A behaviour of any other model. It has one lane, and its first step is the state that it starts from. */
class StateReplay {
  constructor({ states, omitted, loop }) {
    Object.assign(this, { omitted, actors: ["steps"], lanes: [0], waiters: [], notes: [] });
    this.steps = states.map((state) => ({ ...state, actor: 0, effects: [] }));
    this.loopStart = loop ?? -1;
  }

  /** The state before a step and the one after it, each as a same start, a different middle and a same end. */
  difference(position) {
    const words = (at) => this.steps[Math.max(at, 0)].state.match(/[\p{L}\p{N}_]+|[^]/gu) ?? [];
    const both = [words(position - 1), words(position)];
    const shortest = Math.min(both[0].length, both[1].length);
    let [start, end] = [0, 0];
    while (start < shortest && both[0][start] === both[1][start]) start++;
    while (start + end < shortest && both[0].at(-1 - end) === both[1].at(-1 - end)) end++;
    const cut = (it) => [it.slice(0, start), it.slice(start, it.length - end), it.slice(it.length - end)];
    return both.map((it) => cut(it).map((part) => part.join("")));
  }
}

