// Calls the routes under /studio/listening. A failure is an Error whose message is fit to show.

/**
 * @param {string} route
 * @param {Record<string, string | number>} [query]
 */
export const addressOf = (route, query) => `${location.origin}/studio/listening/${route}${query ? `?${new URLSearchParams(query)}` : ""}`;

/**
 * @param {string} address
 * @param {RequestInit} [options]
 */
async function send(address, options) {
  const response = await fetch(address, options).catch(() => { throw new Error("the server cannot be reached"); });
  if (!response.ok) {
    const refusal = await response.json().catch(() => ({}));
    throw new Error(refusal.error ?? `the server answered with status ${response.status}`);
  }

  return response;
}

/** @param {string} address */
export const getJson = async address => (await send(address)).json();

/** @param {string} address */
export const getBlob = async address => (await send(address)).blob();

/**
 * @param {string} address
 * @param {object} body
 */
export const postJson = async (address, body) => (await send(address, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) })).json();
