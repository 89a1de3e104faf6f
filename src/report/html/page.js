// Which case and which step are shown, and the keys and buttons that change that.

class Page {
  constructor({ model, cases }) {
    const hasFiles = new Set(cases.map((it) => it.file)).size > 1;
    this.cases = cases.map((it) => ({ ...it, title: hasFiles ? `${it.file}::${it.name}` : it.name }));
    this.model = model;
    fill(byId("model"), model);
    fill(byId("cases"), this.cases.map((it) => make("option", `${it.verdict}: ${it.title}`)));
    byId("cases").hidden = cases.length < 2;
    drawSummary(this.cases);
    this.listen();
    // The address keeps the place, so that a step can be linked to.
    const wanted = new URLSearchParams(location.hash.slice(1));
    const firsts = ["violated", "inconclusive"].map((verdict) => cases.findIndex((it) => it.verdict === verdict));
    const shown = cases.findIndex((it) => it.behaviour && it.verdict === "holds");
    const choices = [Number(wanted.get("case")) - 1, ...firsts, shown, cases.findIndex((it) => it.verdict === "holds"), 0];
    byId("every-line").checked = wanted.has("lines");
    this.open(choices.find((at) => at in cases));
    this.go(Math.trunc(Number(wanted.get("step"))) - 1 || 0);
  }

  open(index) {
    const { verdict, title, message, behaviour } = this.cases[index];
    byId("cases").selectedIndex = this.index = index;
    fill(byId("verdict"), verdict).className = `verdict ${verdict}`;
    fill(byId("message"), message || title);
    document.title = visible(`${verdict}: ${this.model}`);
    byId("player").hidden = !behaviour;
    byId("summary").hidden = Boolean(behaviour);
    document.body.classList.toggle("states", Boolean(behaviour?.states));
    this.replay = null;
    if (behaviour) this.load(() => 0);
  }

  /** Draws the behaviour anew, and goes to the step that `pick` finds in it. */
  load(pick) {
    const { behaviour, assumptions } = this.cases[this.index];
    const everyLine = byId("every-line").checked;
    this.replay = behaviour.states ? new StateReplay(behaviour) : new ProgramReplay(behaviour, everyLine);
    this.marks = [drawLanes(this.replay, (at) => this.go(at)), drawSteps(this.replay, (at) => this.go(at))];
    drawEnding(this.replay, assumptions);
    this.go(pick(this.replay.steps));
  }

  go(wanted) {
    const { replay } = this;
    if (!replay?.steps.length) return;
    const last = replay.steps.length - 1;
    const position = (this.position = Math.max(0, Math.min(wanted, last)));
    for (const nodes of this.marks) {
      nodes.forEach((node, at) => {
        node.classList.toggle("current", at === position);
        node.classList.toggle("future", at > position);
      });
    }
    fill(byId("position"), `step ${position + 1} of ${last + 1}`);
    byId("first").disabled = byId("back").disabled = position === 0;
    byId("last").disabled = position === last;
    byId("next").disabled = position === last && replay.loopStart < 0;
    if (replay instanceof StateReplay) {
      drawStates(replay, position);
    } else {
      const scene = replay.sceneAfter(position);
      drawSource(replay, replay.steps[position], scene);
      drawScene(replay, position, scene);
    }
    reveal(this.marks[0][position], byId("lanes"));
    reveal(this.marks[1][position], byId("steps").parentNode);
    // Browsers refuse an address that changes many times a second.
    clearTimeout(this.timer);
    const address = `#case=${this.index + 1}&step=${position + 1}${byId("every-line").checked ? "&lines" : ""}`;
    this.timer = setTimeout(() => history.replaceState(null, "", address), 300);
  }

  /** After its last step, a behaviour with a loop goes round again. */
  forward() {
    const { steps, loopStart } = this.replay;
    this.go(this.position === steps.length - 1 && loopStart >= 0 ? loopStart : this.position + 1);
  }

  /** To the first step of the next turn, or of this or the previous one. */
  turn(direction) {
    const { steps } = this.replay;
    let at = this.position + direction;
    while (at > 0 && at < steps.length && steps[at].actor === steps[at - 1].actor) at += direction;
    this.go(at);
  }

  changeDetail() {
    if (this.replay instanceof StateReplay) return;
    const moment = this.replay.steps[this.position]?.moment;
    this.load((steps) => steps.findLastIndex((step) => step.moment <= moment));
  }

  listen() {
    const actions = {
      first: [() => this.go(0), "Home"],
      back: [() => this.go(this.position - 1), "ArrowLeft", "ArrowUp", "k"],
      next: [() => this.forward(), "ArrowRight", "ArrowDown", "j"],
      last: [() => this.go(Infinity), "End"],
      earlierTurn: [() => this.turn(-1), "[", "PageUp"],
      laterTurn: [() => this.turn(1), "]", "PageDown"],
      everyLine: [() => byId("every-line").click(), "l", "L"],
    };
    for (const id of ["first", "back", "next", "last"]) byId(id).onclick = actions[id][0];
    byId("every-line").onchange = () => this.changeDetail();
    byId("cases").onchange = () => this.open(byId("cases").selectedIndex);
    document.addEventListener("keydown", (event) => {
      const action = Object.values(actions).find((it) => it.includes(event.key));
      const isForList = event.target === byId("cases") && ["ArrowUp", "ArrowDown"].includes(event.key);
      if (!action || !this.replay || isForList || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action[0]();
    });
  }
}

document.addEventListener("DOMContentLoaded", () => new Page(JSON.parse(byId("data").textContent)));
