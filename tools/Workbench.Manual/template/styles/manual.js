// The search. It needs no server: search-index.js defines `sections`, each with an address, a title and a text.
const mostResults = 25;
const query = document.querySelector("#search-query");
const results = document.querySelector("#search-results");
const fillers = new Set("a an and are be can do does far for how i in is it its my of the this to what which".split(" "));

// Cutting the ending off lets "intervals" find "interval", and "trusted" find "trust".
function termsOf(text) {
  const words = text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return words.filter((word) => !fillers.has(word)).map((word) => word.replace(/(?<=.{4})(s|ed|ing)$/, ""));
}

// A name such as LearningRate counts as a whole and by its words.
function termsIn(text) {
  const names = text.match(/\p{L}*\p{Ll}\p{Lu}\p{L}*/gu) ?? [];
  return termsOf([text, ...names.map((name) => name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "))].join(" "));
}

// A section with more of the terms comes first. Then a term counts more in a title, and the manual more than the API.
function scoreOf(section, terms) {
  section.terms ??= { title: termsIn(section.title), text: termsIn(section.text) };
  const count = (words, term) => words.filter((word) => word.startsWith(term)).length;
  const weightOf = (term) =>
    (count(section.terms.title, term) > 0 ? 8 : 0) + Math.min(3, count(section.terms.text, term));
  const weights = terms.map(weightOf).filter((weight) => weight > 0);
  if (weights.length === 0) return 0;

  const isManual = !section.address.startsWith("api/");
  return weights.reduce((sum, weight) => sum + 100 + weight, isManual ? 4 : 0);
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function resultOf(section, terms) {
  const places = terms.map((term) => section.text.toLowerCase().indexOf(term)).filter((place) => place >= 0);
  const start = places.length === 0 || places[0] < 160 ? 0 : section.text.indexOf(" ", places[0] - 80) + 1;
  const excerpt = (start > 0 ? "… " : "") + section.text.slice(start, start + 260);
  const link = element("a", { href: document.documentElement.dataset.root + section.address }, section.title);
  return element("li", {}, link, element("p", {}, excerpt));
}

function search() {
  const terms = termsOf(query.value);
  const best = sections
    .map((section) => ({ section, score: scoreOf(section, terms) }))
    .filter(({ score }) => score > 0)
    .sort((one, other) => other.score - one.score)
    .slice(0, mostResults);
  const heading = element("h1", {}, best.length > 0 ? "Search results" : "Nothing was found");
  results.replaceChildren(heading, element("ol", {}, ...best.map(({ section }) => resultOf(section, terms))));
  showResults(terms.length > 0);
  if (terms.length > 0) scrollTo(0, 0);
}

function showResults(areShown) {
  results.hidden = !areShown;
  document.querySelector("article").hidden = areShown;
}

query.addEventListener("input", search);
query.form.addEventListener("submit", (event) => event.preventDefault());
results.addEventListener("click", (event) => showResults(!event.target.closest("a")));
for (const code of document.querySelectorAll("pre code[class]")) hljs.highlightElement(code);
