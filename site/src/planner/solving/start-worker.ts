/** `name` is a script beside this one. */
export function startWorker(name: string): Worker {
  const script = new URL(name, import.meta.url);
  // A worker must come from the page's own origin. One that only imports ours does.
  const importer = () =>
    URL.createObjectURL(new Blob([`import ${JSON.stringify(script.href)};`], { type: "text/javascript" }));
  return new Worker(script.origin === location.origin ? script : importer(), { type: "module" });
}
