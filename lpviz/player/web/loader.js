/* global FILE */
// Streamlit sends this file with each player, so it is kept small: the rest is fetched once a page.

/**
 * @param {string} name
 * @returns {string} a file's address, from the one that the page was first loaded at: it works under any prefix
 */
function fileUrl(name) {
  return new URL(name, performance.getEntriesByType("navigation")[0]?.name ?? location.href).href;
}

/**
 * Streamlit gives its files no lifetime, so keep them in the browser's cache storage, where there is one.
 * @param {string} url
 * @returns {Promise<Response>}
 */
async function fetchOnce(url) {
  const store = await window.caches?.open("lpviz").catch(() => null);
  const kept = await store?.match(url);
  if (kept) return kept;
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  for (const old of (await store?.keys()) ?? []) if (old.url !== url) store.delete(old);
  store?.put(url, response.clone()).catch(() => {});
  return response;
}

/**
 * @param {string} tag
 * @param {object} properties
 * @returns {Promise<unknown>} settles when the script has loaded
 */
function include(tag, properties) {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement(tag), properties, { onload, onerror }));
  });
}

/** @returns {Promise<ReadableStream[]>} the file's content, twice: the player starts before plotly.js has come */
async function unpacked() {
  const packed = await fetchOnce(fileUrl(FILE.address));
  return packed.body.pipeThrough(new DecompressionStream("gzip")).tee();
}

/**
 * @param {ReadableStream} stream
 * @param {number} bytes
 * @returns {Promise<Blob>} its beginning
 */
async function firstOf(stream, bytes) {
  const [reader, chunks] = [stream.getReader(), []];
  for (let size = 0; size < bytes; size += chunks.at(-1).length) chunks.push((await reader.read()).value);
  reader.cancel().catch(() => {});
  return new Blob(chunks).slice(0, bytes);
}

/** @type {(source: BlobPart) => string} */
const scriptUrl = (source) => URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/**
 * @param {ReadableStream} stream
 * @returns {Promise<void>}
 */
async function loadPlotly(stream) {
  await include("script", { src: scriptUrl((await new Response(stream).blob()).slice(FILE.playerBytes)) });
}

/**
 * @param {ReadableStream} stream
 * @returns {Promise<{render: Function}>}
 */
async function loadPlayer(stream) {
  // Without the font of its symbols, a player would be laid out a second time.
  const font = document.fonts.load('italic 1em "Source Serif"').catch(() => {});
  const { script, styles } = JSON.parse(await (await firstOf(stream, FILE.playerBytes)).text());
  document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));
  return (await Promise.all([import(scriptUrl(script)), font]))[0];
}

/**
 * @param {any} component
 * @returns {() => void} removes the player
 */
export default function (component) {
  if (!window.lpvizFiles) {
    const streams = unpacked();
    window.lpvizFiles = { player: streams.then(([one]) => loadPlayer(one)), plotly: streams.then(([, other]) => loadPlotly(other)) };
  }
  const { player, plotly } = window.lpvizFiles;
  const shown = player.then(({ render }) => render(component, plotly));
  Promise.all([shown, plotly]).catch((error) => {
    console.error(error);
    component.parentElement.append("The player could not be loaded. Check the connection, and reload the page.");
  });
  return () => shown.then((remove) => remove());
}
