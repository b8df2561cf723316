// Starts the page, once every other script has said what it listens for.

findToken();
showSection();
poll();
