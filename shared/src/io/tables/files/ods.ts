// Loaded only for such a file, and so that a bundler can leave out the rest of the library.
export { readOds } from "hucre/ods";
