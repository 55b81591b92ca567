// What the reader has chosen. Views watch the parts that they show.

export function createSelection(initial) {
  const watchers = [];
  const selection = { ...initial };
  selection.set = (changes) => {
    const changed = Object.keys(changes).filter((name) => selection[name] !== changes[name]);
    Object.assign(selection, changes);
    for (const { names, show } of watchers) {
      if (names.some((name) => changed.includes(name))) show();
    }
  };
  // Shows at once, and again whenever one of the named parts changes.
  selection.watch = (names, show) => {
    watchers.push({ names, show });
    show();
  };
  return selection;
}
