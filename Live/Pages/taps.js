// A button can appear under a finger that is still tapping the one before it. Such a tap must do nothing.

// Longer than any system's double click.
const settleMs = 700;

let timer = 0;

/** Ignores taps on buttons until there has been none for a moment. */
export function holdTaps() {
  clearTimeout(timer);
  mark("true");
  timer = setTimeout(() => {
    timer = 0;
    mark(null);
  }, settleMs);
}

/** @param {"true" | null} isHeld */
function mark(isHeld) {
  for (const button of document.querySelectorAll("button")) button.ariaDisabled = isHeld;
}

// Enter in a form's field clicks its button, and so comes here too.
addEventListener("click", event => {
  const button = event.target instanceof Element && event.target.closest("button");
  if (timer === 0 || !button) return;
  event.preventDefault();
  event.stopPropagation();

  // A stepper's buttons are made for tapping quickly, so their taps must not keep them locked.
  if (!button.matches(".nudge")) holdTaps();
}, { capture: true });
