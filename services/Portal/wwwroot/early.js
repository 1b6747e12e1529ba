// This runs before the page is first painted. The modules come later, and keys.js then takes over the keys pressed in between.
window.earlyKeys = [];
document.addEventListener('keydown', (event) => {
  const isInField = event.target instanceof HTMLInputElement;
  if (!isInField && !event.ctrlKey && !event.metaKey && !event.altKey) {
    window.earlyKeys?.push(event.key);
  }
});
