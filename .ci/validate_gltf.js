// @ts-check
// Fails if Khronos's validator has any error or warning for a GLB file.
const fs = require("node:fs");
const validator = require("gltf-validator");

/** @typedef {{issues: {numErrors: number, numWarnings: number, messages: {severity: number}[]}}} Report */

/** @param {Report} report @returns {void} */
function conclude({ issues }) {
  console.log(issues.messages.filter((message) => message.severity < 2).slice(0, 10));
  process.exitCode = issues.numErrors + issues.numWarnings > 0 ? 1 : 0;
}

validator.validateBytes(new Uint8Array(fs.readFileSync(process.argv[2])), { ignoredIssues: ["UNUSED_OBJECT"] }).then(conclude);
