import { expect, test } from "vitest";
import { rewriteCommandLine } from "../src/node/processes/shell.ts";

/** Marks each path that it is asked about, which is then seen between angle brackets. */
const rewrite = (line) =>
  rewriteCommandLine(line, "/cwd", {
    program: (path) => [`<${path}>`],
    script: (path) => `<script ${path}>`,
    directory: (path) => `<directory ${path}>`,
    nodeOptions: "-r x",
  }).replace(/'(<.*?>)'/g, "$1");

test.each([
  ["./a ./b", "</cwd/./a> ./b"],
  [`"/a b"/c\\ d'e'`, "</a b/c de>"],
  ["A=/a B=$C /d >/e 2>&1 /f", "A=/a B=$C </d> >/e 2>&1 /f"],
  ["> /a /b", "> /a </b>"],
  ["/a | /b && /c || (/d; /e) & /f\n/g", "</a> | </b> && </c> || (</d>; </e>) & </f>\n</g>"],
  ["if ! /a; then exec /b; fi", "if ! </a>; then exec </b>; fi"],
  ["A=$(date); /a", "A=$(date); </a>"],
  ["sh /a /b", "sh <script /a> /b"],
  ["cd a && ./b; ./c; /d", "cd <directory /cwd/a> && </cwd/a/./b>; ./c; </d>"],
  ["NODE_OPTIONS=$A node; export B=1 NODE_OPTIONS=", "NODE_OPTIONS='-r x '$A node; export B=1 NODE_OPTIONS='-r x '"],
])("replaces the paths that %j runs", (line, expected) => {
  expect(rewrite(line)).toBe(expected);
});

test.each([
  "echo /a '; /b' \"; /c\" \\; /d # ; /e",
  '$A/b; "$A/b"; /a*; ~/a; /a/{b,c}',
  "cat <<END\n/a\nEND",
  "case $A in\n/a) ;; esac",
  "a=(/b /c)",
  "[[ a && /b ]]",
  "echo `date`; /a",
  "echo &>a /b",
  "echo 'unclosed; /a",
  "cd $A && ./b",
  "cd && ./b",
  ". ./setup; ./b",
  "for a in /b; do ./c; cd $a; done",
])("leaves %j alone", (line) => {
  expect(rewrite(line)).toBe(line);
});
