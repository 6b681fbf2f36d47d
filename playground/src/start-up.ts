// Says what to do if the page does not start. pack.py puts this into index.html itself, so that it
// runs even if no other file arrives.

function tell(text: string): void {
  const message = document.getElementById("start-up");
  if (!message) return;
  message.textContent = `${text} Your programs are not affected.`;
  message.className = "notice bad";
}

addEventListener(
  "error",
  ({ target }) => {
    const advice = "could not be loaded. Check the connection, and reload the page.";
    if (target instanceof HTMLScriptElement) tell(`main.js, or a part of it, ${advice}`);
    else if (target instanceof HTMLLinkElement) {
      // The page does start without its style, and then removes the usual message.
      const message = document.createElement("p");
      message.textContent = `style.css ${advice}`;
      message.setAttribute("role", "alert");
      document.documentElement.prepend(message);
    } else tell("The page could not start. Reload it, or open it in a recent Chrome or Firefox.");
  },
  true,
);
