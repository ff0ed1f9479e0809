// Defines <lotwise-planner>. Works as a plain script and as a module.
import(document.currentScript ? new URL("embed/planner.js", document.currentScript.src).href : "./embed/planner.js");
