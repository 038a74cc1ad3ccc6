<configuration>
  <conversionRule conversionWord="requestId" class="org.urtext.common.runtime.RequestIdConverter"/>
  <conversionRule conversionWord="frames" class="org.urtext.common.runtime.FramesConverter"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level [%requestId] %logger{0} %replace(%msg){'\s+', ' '}%frames%n</pattern>
    </encoder>
  </appender>
  <logger name="org.urtext" level="${URTEXT_LOG_LEVEL:-info}"/>
  <!-- These warn at every start about H2, whose version and time stamps the job tests cover. -->
  <logger name="org.flywaydb" level="error"/>
  <logger name="com.github.kagkarlsson.scheduler.jdbc.AutodetectJdbcCustomization.utc_warning" level="error"/>
  <root level="warn">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
