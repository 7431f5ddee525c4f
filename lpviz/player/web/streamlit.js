import { Fold } from "./fold.js";
import { NARROW_BELOW_PX, Player } from "./player.js";

const LOWEST_PLAYER_PX = 470;

/** A player in a Streamlit page, which sends it a new scene, or the same one again, on each run. */
class Mounted {
  /** @param {any} component */
  constructor(component) {
    this.component = component;
    this.header = {};
    this.host = {
      height: () => this.height(),
      send: (event) => this.component.setTriggerValue("event", event),
      moved: (step) => this.remember(step),
    };
    this.player = new Player(component.parentElement, this.host);
    this.fold = new Fold(() => this.component.setStateValue("fold", Date.now()));
  }

  /** @param {any} component */
  async update(component) {
    this.component = component;
    const bytes = new Uint8Array(component.data);
    const end = bytes.indexOf(10);
    const [before, header] = [this.header, JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)))];
    this.header = header;
    this.host.link = header.link ? (step) => this.link(step) : undefined;
    const announce = () => {
      this.player.root.dispatchEvent(new CustomEvent("lp-served", { detail: this.header.edit }));
      if (this.header.isFolded) this.fold.watch(this.player.root);
      else this.fold.stop();
    };
    if (header.id === before.id) announce();
    // The theme may have changed, and takes a frame to apply.
    if (header.id === before.id) return void requestAnimationFrame(this.player.refit);
    const unpacked = new Blob([bytes.subarray(end + 1)]).stream().pipeThrough(new DecompressionStream("gzip"));
    const scene = await new Response(unpacked).json();
    if (this.header.id !== header.id || this.isRemoved) return;
    // A problem that was edited in its picture is shown at the same step, and the last step stays the last.
    const isEdited = before.id && !scene.scrub && header.edit && header.edit.serial !== before.edit?.serial;
    const last = isEdited && this.player.timeline?.atEnd ? `${scene.slides.length}` : undefined;
    const step = last ?? header.step ?? (before.id ? undefined : this.remembered());
    this.player.load(scene, { step, stay: isEdited || header.run === before.run, follow: header.follow && !isEdited });
    announce();
    this.remember(this.player.timeline.address);
  }

  /** @returns {number} what is left of the first screen; for a player that starts far down, a screenful */
  height() {
    const parent = this.component.parentElement;
    const scrolled = parent.closest('[data-testid="stMain"]')?.scrollTop ?? 0;
    const left = innerHeight - parent.getBoundingClientRect().top - scrolled - 6;
    if (parent.clientWidth < NARROW_BELOW_PX) return Math.max(LOWEST_PLAYER_PX, left < innerHeight * 0.7 ? innerHeight - 110 : left);
    const screenful = Math.min(innerHeight - 130, parent.clientWidth * 0.7);
    return Math.max(LOWEST_PLAYER_PX, left < innerHeight * 0.45 ? screenful : Math.min(left, parent.clientWidth));
  }

  /**
   * @param {string} step
   * @returns {string}
   */
  link(step) {
    // Community Cloud shows the app in a frame at /~/+/, which is no part of its public address.
    const path = location.pathname.replace(/\/~\/\+(\/|$)/, "/");
    const url = new URL(this.header.address ?? (this.header.origin ?? location.origin) + path);
    url.search = new URLSearchParams({ p: this.header.link, step }).toString();
    return url.href;
  }

  /**
   * Keep the step for a reload, without a word to the server. Some frames may not use storage.
   * @param {string} step
   */
  remember(step) {
    try {
      if (this.header.run) sessionStorage.setItem(`lpviz ${this.header.slot}`, `${this.header.id} ${step}`);
    } catch {}
  }

  /** @returns {string | undefined} */
  remembered() {
    try {
      const [id, step] = sessionStorage.getItem(`lpviz ${this.header.slot}`).split(" ");
      return id === this.header.id ? step : undefined;
    } catch {
      return undefined;
    }
  }
}

/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();

/**
 * @param {any} component
 * @param {Promise<void>} plotly
 * @returns {Promise<() => void>} removes the player
 */
export async function render(component, plotly) {
  const parent = component.parentElement;
  if (!mounted.has(parent)) mounted.set(parent, new Mounted(component));
  const one = mounted.get(parent);
  plotly.then(() => one.player.plotlyArrived(), () => {});
  await one.update(component);
  return () => {
    one.isRemoved = true;
    one.fold.stop();
    one.player.dispose();
    mounted.delete(parent);
  };
}
