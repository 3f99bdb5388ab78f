export const unused = "The build never reads this file, so the report does not list it.";
