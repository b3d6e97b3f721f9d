// The self-check page. Text from the server or the student goes into the page only as text; the one exception
// is a diagram, which Graphviz has escaped.

/** @typedef {{svg?: string, table?: string} | null} Diagram */
/** @typedef {{id: string, type: string, points: number, prompt: string, alphabet: string, given: string,
 *             given_diagram: Diagram, rules: string}} Problem */
/** @typedef {{id: string, title: string, problems: Problem[]}} Assignment */
/** @typedef {{word: string, is_counterexample: boolean, accepted: boolean, explanation: string | null,
 *             steps: {states: string[], ids: string[]}[]}} Trace */
/** @typedef {{verdict: string, score?: number, points?: number, read_as?: string | null, messages: string[],
 *             diagram?: Diagram, runs_words?: boolean, trace?: Trace, word_error?: string}} Result */

const TYPING_PAUSE = 350; // milliseconds
const STEP_PAUSE = 800;
const LARGEST_FILE = 1024 * 1024;
const MOST_ROWS = 16;

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

const answerBox = /** @type {HTMLTextAreaElement} */ (element("answer"));
const wordBox = /** @type {HTMLInputElement} */ (element("word"));
const fileBox = /** @type {HTMLInputElement} */ (element("file"));
const assignmentBox = /** @type {HTMLSelectElement} */ (element("assignments"));

/** @type {Assignment[]} */
let assignments = [];
/** @type {Assignment} */
let assignment;
/** @type {Problem} */
let problem;
/** @type {Trace | undefined} */
let trace;
let position = 0;
let typingTimer = 0;
let stepTimer = 0;
let latestRequest = 0;

// Storage may be forbidden or full, so drafts are also held here.
/** @type {Map<string, string>} */
const remembered = new Map();

/** @param {string} kind @param {Problem} owner */
function recall(kind, owner) {
  const key = JSON.stringify(["kleene", kind, assignment.id, owner.id]);
  try {
    return remembered.get(key) ?? localStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/** @param {string} kind @param {string} value */
function remember(kind, value) {
  const key = JSON.stringify(["kleene", kind, assignment.id, problem.id]);
  try {
    localStorage.setItem(key, value);
    remembered.delete(key);
  } catch {
    remembered.set(key, value);
  }
}

/** @param {string} tag @param {string} className @param {string} text */
function make(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** @param {Assignment} owner @param {Problem} target */
function linkTo(owner, target) {
  return `#${encodeURIComponent(owner.id)}/${encodeURIComponent(target.id)}`;
}

// The links are updated in place, so that one with the keyboard's focus keeps it.
function showProblemList() {
  const list = element("problems");
  if (list.dataset.assignment !== assignment.id) {
    list.dataset.assignment = assignment.id;
    list.replaceChildren(...assignment.problems.map((listed) => {
      const item = make("li", "", "");
      item.append(Object.assign(make("a", "", ""), { href: linkTo(assignment, listed) }));
      return item;
    }));
  }
  list.querySelectorAll("a").forEach((link, index) => {
    const listed = assignment.problems[index];
    const verdict = recall("verdict", listed);
    link.replaceChildren(listed.id, ...(verdict ? [" ", make("span", `badge ${verdict}`, verdict)] : []));
    link.ariaCurrent = listed === problem ? "true" : null;
  });
}

/** @param {HTMLElement} figure @param {Diagram | undefined} diagram */
function showDiagram(figure, diagram) {
  figure.replaceChildren();
  if (diagram?.svg) {
    const picture = new DOMParser().parseFromString(diagram.svg, "image/svg+xml").documentElement;
    picture.querySelectorAll("title").forEach((title) => title.remove());
    picture.setAttribute("role", "img");
    picture.setAttribute("aria-label", "State diagram");
    figure.append(picture);
  } else if (diagram?.table) {
    figure.append(make("pre", "", diagram.table));
  }
}

/** @param {number} next */
function showStep(next) {
  if (!trace?.steps[next]) {
    return;
  }
  position = next;
  const { states, ids } = trace.steps[position];
  const symbols = [...trace.word];
  const isAtEnd = position === symbols.length;
  element("diagram").querySelectorAll("g[id]").forEach((part) => part.classList.toggle("is-active", ids.includes(part.id)));
  element("tape").replaceChildren(...symbols.map((symbol, index) => make("span", index < position ? "is-read" : "", symbol)));
  const outcome = isAtEnd ? `: ${trace.accepted ? "accepted" : "rejected"}` : "";
  element("place").textContent = `${states.length > 0 ? `in ${states.join(", ")}` : "in no state"}${outcome}`;
  element("back").ariaDisabled = String(position === 0);
  element("forward").ariaDisabled = String(isAtEnd);
}

/** @param {number} distance */
function stepByHand(distance) {
  clearInterval(stepTimer);
  showStep(position + distance);
}

/** @param {Result} result */
function showTrace(result) {
  clearInterval(stepTimer);
  trace = result.trace;
  const hasSteps = Boolean(trace?.steps.length);
  element("runner").hidden = !result.runs_words;
  element("trace").hidden = !result.word_error && !hasSteps && (!trace || trace.is_counterexample);
  element("stepper").hidden = !hasSteps;
  if (!trace) {
    element("trace-title").textContent = result.word_error ?? "";
    return;
  }
  const word = trace.word || "ε";
  element("trace-title").textContent = trace.is_counterexample
    ? `Step through the counterexample, ${word}:`
    : `Your answer ${trace.accepted ? "accepts" : "rejects"} ${word}. ${trace.explanation ?? ""}`;
  showStep(0);
  if (hasSteps && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
    stepTimer = setInterval(() => (trace?.steps[position + 1] ? showStep(position + 1) : clearInterval(stepTimer)), STEP_PAUSE);
  }
}

/** @param {string} message */
function messageParts(message) {
  const [first, ...excerpt] = message.split("\n");
  const kind = /^(Note|Score):/.test(first) ? "aside" : "finding";
  const paragraph = make("p", first.startsWith("Hint:") ? "hint" : kind, first);
  return excerpt.length > 0 ? [paragraph, make("pre", "excerpt", excerpt.join("\n"))] : [paragraph];
}

/** @param {Result} result */
function showResult(result) {
  element("result").hidden = false;
  element("result").classList.remove("is-stale");
  Object.assign(element("verdict"), { className: `badge ${result.verdict}`, textContent: result.verdict });
  element("score").textContent = result.score === undefined ? "" : `${result.score} of ${result.points}`;
  element("read-as").replaceChildren(...(result.read_as ? ["Read as ", make("code", "", result.read_as)] : []));
  element("messages").replaceChildren(...result.messages.flatMap(messageParts));
  showDiagram(element("diagram"), result.diagram);
  showTrace(result);
}

/** @param {string} message @returns {Result} */
function failure(message) {
  return { verdict: "not checked", messages: [message] };
}

/** @param {object} request @returns {Promise<Result>} */
async function ask(request) {
  try {
    const response = await fetch("api/check", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(request),
    });
    const reply = await response.json();
    return response.ok ? reply : failure(reply.error);
  } catch {
    return failure("The server did not answer. Your draft is safe; try again in a moment.");
  }
}

/** @param {string} [word] One of the student's own, to run in place of the counterexample. */
async function check(word) {
  clearTimeout(typingTimer);
  const request = ++latestRequest;
  if (answerBox.value.trim() === "") {
    element("result").hidden = true;
    return;
  }
  const result = await ask({ assignment: assignment.id, problem: problem.id, answer: answerBox.value, word });
  if (request === latestRequest) {
    remember("verdict", result.verdict);
    showResult(result);
    showProblemList();
  }
}

function fitAnswerBox() {
  answerBox.rows = Math.min(MOST_ROWS, Math.max(3, answerBox.value.split("\n").length + 1));
}

function noteEdit() {
  latestRequest++;
  remember("draft", answerBox.value);
  remember("verdict", "");
  element("result").classList.add("is-stale");
  fitAnswerBox();
  showProblemList();
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => check(), TYPING_PAUSE);
}

function showProblem() {
  const isLinked = (/** @type {Assignment} */ owner, /** @type {Problem} */ listed) => linkTo(owner, listed) === location.hash;
  assignment = assignments.find((owner) => owner.problems.some((listed) => isLinked(owner, listed))) ?? assignments[0];
  problem = assignment.problems.find((listed) => isLinked(assignment, listed)) ?? assignment.problems[0];
  assignmentBox.selectedIndex = assignments.indexOf(assignment);
  document.title = `${assignment.title}: ${problem.id}`;
  element("title").textContent = assignment.title;
  element("problem-id").textContent = problem.id;
  element("problem-facts").textContent = `${problem.points} ${problem.points === 1 ? "point" : "points"}, over ${problem.alphabet}`;
  element("prompt").textContent = problem.prompt;
  element("rules").textContent = problem.rules;
  Object.assign(element("given"), { textContent: problem.given, hidden: problem.given === "" });
  showDiagram(element("given-diagram"), problem.given_diagram?.svg ? problem.given_diagram : null);
  element("result").hidden = true;
  answerBox.value = recall("draft", problem);
  wordBox.value = "";
  fitAnswerBox();
  showProblemList();
  check();
}

/** @param {File | undefined} file */
async function loadFile(file) {
  if (!file) {
    return;
  }
  const bytes = new Uint8Array(await file.slice(0, LARGEST_FILE).arrayBuffer());
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  if (file.size > LARGEST_FILE || text.includes("\0") || text.startsWith("%PDF")) {
    showResult(failure(`${file.name} is not a JFLAP or text file of 1 MiB or less. Your draft is unchanged.`));
    return;
  }
  answerBox.value = text;
  noteEdit();
}

// Indenting keeps a line of one answer from opening another.
function downloadSheet() {
  const answers = assignment.problems.map((listed) => {
    const lines = recall("draft", listed).trimEnd().split("\n");
    return `${listed.id}:\n${lines.map((line) => (line.startsWith("# ") ? line : `  ${line}`)).join("\n")}\n`;
  });
  const sheet = new Blob([`// ${assignment.title.replaceAll("\n", " ")}\n\n${answers.join("\n")}`], { type: "text/plain" });
  Object.assign(make("a", "", ""), { href: URL.createObjectURL(sheet), download: "answers.txt" }).click();
}

function listenForFiles() {
  element("open").addEventListener("click", () => fileBox.click());
  fileBox.addEventListener("change", async () => {
    await loadFile(fileBox.files?.[0]);
    fileBox.value = "";
  });
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        document.body.classList.toggle("is-dropping", name === "dragover");
        loadFile(name === "drop" ? event.dataTransfer.files[0] : undefined);
      }
    });
  }
}

function listen() {
  window.addEventListener("hashchange", showProblem);
  answerBox.addEventListener("input", noteEdit);
  element("download").addEventListener("click", downloadSheet);
  element("back").addEventListener("click", () => stepByHand(-1));
  element("forward").addEventListener("click", () => stepByHand(1));
  element("try").addEventListener("submit", (event) => {
    event.preventDefault();
    check(wordBox.value);
  });
  assignmentBox.addEventListener("change", () => {
    const chosen = assignments[assignmentBox.selectedIndex];
    location.hash = linkTo(chosen, chosen.problems[0]);
  });
  document.querySelectorAll("[data-sign]").forEach((button) => button.addEventListener("click", () => {
    answerBox.setRangeText(button.getAttribute("data-sign") ?? "", answerBox.selectionStart, answerBox.selectionEnd, "end");
    answerBox.focus();
    noteEdit();
  }));
  listenForFiles();
}

try {
  assignments = (await (await fetch("api/assignments")).json()).assignments;
  assignmentBox.append(...assignments.map((listed) => new Option(listed.title)));
  assignmentBox.hidden = assignments.length === 1;
  listen();
  showProblem();
} catch {
  element("title").textContent = "The server did not answer. Reload the page.";
}
