// A browser loads neither modules nor workers for a page that is opened as a file. So this is a plain script.

if (location.protocol === "file:") {
  const message = document.createElement("p");
  message.setAttribute("role", "alert");
  message.style.margin = "2em";
  message.textContent =
    "The workbench cannot be opened as a file. Put this folder on any web host, or run " +
    "“python3 -m http.server” in it and open the address that it prints.";
  document.body.replaceChildren(message);
}
