// The routes under /studio/listening.

/** @param {string} route @param {Record<string, string | number>} [query] */
export function addressOf(route, query) {
  const address = `${location.origin}/studio/listening/${route}`;
  return query ? `${address}?${new URLSearchParams(query)}` : address;
}
