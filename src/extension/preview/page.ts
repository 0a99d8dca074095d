import * as vscode from 'vscode';

const TITLES = { webview: 'WDN Preview', form: 'New Filter' };

/** The page is set once. It holds nothing of the user's: all content arrives as messages. */
export function loadPage(
  webview: vscode.Webview,
  extensionUri: vscode.Uri,
  bundle: keyof typeof TITLES = 'webview',
): void {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const address = (file: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(dist, file));
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
  // The toolkit reads the nonce for its own styles from the csp-nonce tag.
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" nonce="${nonce}" href="${address(`${bundle}.css`)}">
    <title>${TITLES[bundle]}</title>
  </head>
  <body><script nonce="${nonce}" src="${address(`${bundle}.js`)}"></script></body>
</html>`;
}
