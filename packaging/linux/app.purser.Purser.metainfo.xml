<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>app.purser.Purser</id>
  <name>Purser</name>
  <summary>Nimiq wallet that pays every row of a spreadsheet exactly once</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT</project_license>
  <developer_name>The Purser contributors</developer_name>
  <description>
    <p>
      Purser is a wallet for the Nimiq blockchain that needs no server: it talks to the peer network itself.
      Give it a spreadsheet, and every row is paid exactly once and proven on chain, also after a crash.
    </p>
    <ul>
      <li>Send, receive and stake NIM, and make Cashlinks</li>
      <li>Pay lists from CSV files and workbooks under one approval, with a receipt</li>
      <li>Rehearse on a practice chain that runs on your own computer</li>
      <li>Keep your keys in an encrypted vault on your own disk</li>
    </ul>
  </description>
  <launchable type="desktop-id">Purser.desktop</launchable>
  <provides>
    <binary>purser</binary>
    <binary>purser-desktop</binary>
    <mediatype>x-scheme-handler/nimiq</mediatype>
  </provides>
  <supports>
    <control>keyboard</control>
    <control>pointing</control>
  </supports>
  <content_rating type="oars-1.1" />
  <releases>
    <release version="0.1.0" date="2026-12-20" />
  </releases>
</component>
