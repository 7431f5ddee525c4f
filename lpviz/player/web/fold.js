/** Stands in for the rest of a Streamlit page, which the server makes only when this has come into view. */
export class Fold {
  /** @param {() => void} passed */
  constructor(passed) {
    this.hasAsked = false;
    // The keyboard and screen readers need something to go to.
    this.marker = Object.assign(document.createElement("p"), { className: "lp-more", tabIndex: 0 });
    this.marker.textContent = "More about this page…";
    this.observer = new IntersectionObserver((entries) => {
      if (this.hasAsked || !entries.some((entry) => entry.isIntersecting)) return;
      this.hasAsked = true;
      passed();
    });
  }

  /** @param {Element} player it has its height by now, so the marker is where it will stay */
  watch(player) {
    player.closest('[data-testid="stMainBlockContainer"]')?.append(this.marker);
    this.observer.observe(this.marker);
  }

  stop() {
    this.hasAsked = false;
    this.observer.disconnect();
    this.marker.remove();
  }
}
