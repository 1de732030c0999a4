// What every page starts from: its data, and a way to make elements.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// Text only ever enters a page as text nodes.
function make(tag, attributes = {}, ...children) {
  const [space, name] = tag.split(":");
  const element = name ? document.createElementNS("http://www.w3.org/2000/svg", name) : document.createElement(space);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else element.setAttribute(key, value);
  }
  element.append(...children.flat().filter((child) => child !== null && child !== false && child !== ""));
  return element;
}

const soft = (...children) => make("span", { class: "soft" }, ...children);
const part = (id, title, ...children) => make("div", { id }, make("h3", {}, title), ...children);
const classes = (name, flags) => [name, ...Object.keys(flags).filter((flag) => flags[flag])].join(" ");
