import * as vscode from 'vscode';

const SHOW = {
  information: vscode.window.showInformationMessage,
  warning: vscode.window.showWarningMessage,
  error: vscode.window.showErrorMessage,
};

/** Shows a message that may quote the user's file. Returns whether its button was pressed. */
export async function notify(
  kind: keyof typeof SHOW,
  message: string,
  button: string = 'Close',
): Promise<boolean> {
  // A notification reads [text](address) as a link, and is cut to one line unless it has a button.
  return (await SHOW[kind](message.replaceAll('](', '] ('), button)) === button;
}
