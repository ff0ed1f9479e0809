import { unsafeCSS } from "lit";
import text from "./planner.css";

export const styles = unsafeCSS(text);
