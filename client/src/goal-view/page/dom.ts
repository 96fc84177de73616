type Child = Node | string | undefined | false;

/** The page is built only from elements and text nodes, so that nothing from a book is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child) => child !== undefined && child !== false));
  return made;
}

export function button(className: string, text: string, hint: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", className, text);
  made.title = hint;
  made.addEventListener("click", onClick);
  return made;
}

export function badge(property: string): HTMLElement {
  const made = element("span", "badge", property);
  made.title = `Side-condition: ${property} holds of this term`;
  return made;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}
