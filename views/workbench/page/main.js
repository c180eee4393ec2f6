// Put the workbench together.
document.body.dataset.ready = "";
