import { unsafeCSS } from "lit";
import answer from "./css/answer.css";
import controls from "./css/controls.css";
import frame from "./css/frame.css";
import sizes from "./css/sizes.css";

export const styles = [frame, controls, answer, sizes].map((text) => unsafeCSS(text));
