// Brings part of a page in line with a fresh copy, leaving focus, scroll positions, open details and typed text alone.

export async function fetchPage(address, options) {
  const response = await fetch(address, options);

  // The lab sends the browser on when its key is revoked, or when a form has done its work.
  if (response.redirected) {
    location.assign(response.url);
    return new Promise(() => {});
  }
  if (!response.headers.get("Content-Type")?.startsWith("text/html")) {
    throw new Error((await response.json().catch(() => null))?.detail ?? `The lab answered ${response.status}.`);
  }
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

export function morph(current, fresh) {
  for (const { name } of [...current.attributes]) {
    if (name !== "open" && !fresh.hasAttribute(name)) current.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (current.getAttribute(name) !== value && (name !== "open" || current.closest("form"))) current.setAttribute(name, value);
  }

  const freshIds = new Set([...fresh.children].map((child) => child.id));
  for (const child of [...current.children]) {
    if (child.id && !freshIds.has(child.id)) child.remove();
  }

  let cursor = current.firstChild;
  for (const child of [...fresh.childNodes]) {
    const match = findMatch(cursor, child);
    if (!match) {
      current.insertBefore(child, cursor);
      continue;
    }
    cursor = removeUntil(cursor, match).nextSibling;
    if (match.isEqualNode(child) || match.dataset?.source) continue;
    if (match instanceof HTMLElement) morph(match, child);
    else match.replaceWith(child);
  }
  removeUntil(cursor, null);
}

function findMatch(cursor, node) {
  while (node.id && cursor && cursor.id !== node.id) cursor = cursor.nextSibling;
  return cursor?.nodeName === node.nodeName && cursor.id === node.id ? cursor : null;
}

function removeUntil(node, end) {
  while (node !== end) {
    const next = node.nextSibling;
    node.remove();
    node = next;
  }
  return end;
}
