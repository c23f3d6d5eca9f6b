// The routes under /studio/listening.

/** @param {string} route @param {Record<string, string | number>} [query] */
export const addressOf = (route, query) => `${location.origin}/studio/listening/${route}${query ? `?${new URLSearchParams(query)}` : ""}`;
