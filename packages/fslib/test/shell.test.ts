import { expect, test } from "vitest";
import { rewriteCommandLine } from "../src/node/processes/shell.ts";

/** Marks each path that it is asked about, which is then seen between angle brackets. */
const rewrite = (line) =>
  rewriteCommandLine(line, "/cwd", {
    program: (path) => [`<${path}>`],
    script: (path) => `<script ${path}>`,
    directory: (path) => (path.endsWith("missing") ? undefined : `<directory ${path}>`),
    nodeOptions: "-r x",
  }).replace(/'(<[^']*>)'/g, "$1");

test.each([
  ["./a ./b", "</cwd/./a> ./b"],
  [`"/a b"/c\\ d'e'`, "</a b/c de>"],
  ["A=/a B=$C /d >/e 2>&1 /f", "A=/a B=$C </d> >/e 2>&1 /f"],
  ["> /a /b", "> /a </b>"],
  ["/a | /b && /c || (/d; /e) & /f\n/g", "</a> | </b> && </c> || (</d>; </e>) & </f>\n</g>"],
  ["if ! /a; then exec /b; fi", "if ! </a>; then exec </b>; fi"],
  ["A=$(date); /a", "A=$(date); </a>"],
  ["sh /a /b", "sh <script /a> /b"],
  ["x && cd a && ./b; ./c; /d", "x && cd <directory /cwd/a> && </cwd/a/./b>; ./c; </d>"],
  ["cd a; ./b | ./c", "cd <directory /cwd/a>; </cwd/a/./b> | </cwd/a/./c>"],
  ["cd a || exit 1\n./b", "cd <directory /cwd/a> || exit 1\n</cwd/a/./b>"],
  ["cd a &&\n cd b; ./c", "cd <directory /cwd/a> &&\n cd <directory /cwd/a/b>; </cwd/a/b/./c>"],
  [`A=$(./a b); echo "it's $(/c)" '$(/d)' \\$A`, `A=$(</cwd/./a> b); echo "it's $(</c>)" '$(/d)' \\$A`],
  ["NODE_OPTIONS=$A node; export B=1 NODE_OPTIONS=", "NODE_OPTIONS='-r x '$A node; export B=1 NODE_OPTIONS='-r x '"],
])("replaces the paths that %j runs", (line, expected) => {
  expect(rewrite(line)).toBe(expected);
});

test.each([
  "cd missing; ./b",
  "x &&\n cd a; ./b",
  "x ||\n cd a && ./b",
  "(cd a; x); ./b",
  "x && (y; cd a)\n./b",
  "cd a | x; ./b",
  "x | cd a; ./b",
  "cd a && x & ./b",
  "if x; then y; cd a; fi; ./b",
  "x && { y; cd a; }; ./b",
])("does not guess where %j ends up", (line) => {
  expect(rewrite(line)).toMatch(/[ \n]\.\/b$/);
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
