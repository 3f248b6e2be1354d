<?xml version="1.0" encoding="UTF-8"?>
<glassfish-application>
  <!-- Else Payara's own, older Jackson wins over the one in lib/. -->
  <classloading-delegate>false</classloading-delegate>
</glassfish-application>
